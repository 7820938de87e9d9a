// How a test in either browser knows that the playground has nothing left to do.

/** A wait fails after so many milliseconds. No test needs it, however busy the machine is. */
export const LONGEST_WAIT = 60000;

/**
 * Runs in the page, until every request has been answered and the answers are drawn. It looks just
 * after a frame, since a change of size is reported late in a frame and asks for another.
 */
export async function settled(longestWait) {
  const start = performance.now();
  do {
    if (performance.now() - start > longestWait) throw new Error("The page stays busy.");
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  } while (!document.querySelector('#stage[aria-busy="false"]'));
}
