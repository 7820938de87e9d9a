// Import by dialog, paste or drop.
import { byId, dialog, field, isInFront, isTyping, onClick } from "../common/dom.js";
import { attempt } from "../model/actions.js";
import { drawingOf, inputOf } from "../model/files.js";

/** @param {string} text @param {boolean} [silhouette] */
const importText = (text, silhouette) =>
  attempt((drawing) => drawingOf({ name: "The pasted text", text }, drawing, silhouette));

/** @param {File} file @param {boolean} [silhouette] */
const importFile = (file, silhouette) =>
  attempt(async (drawing) => drawingOf(await inputOf(file), drawing, silhouette));

function connectDialog() {
  const wantsSilhouette = () => field("import-silhouette").checked;
  onClick("open-import", () => dialog("import-dialog").showModal());
  onClick("import-cancel", () => dialog("import-dialog").close());
  byId("import-form").addEventListener("submit", () =>
    importText(field("import-text").value, wantsSilhouette()),
  );
  field("import-file").addEventListener("change", () => {
    const file = field("import-file").files?.[0];
    if (file) importFile(file, wantsSilhouette());
    field("import-file").value = "";
    dialog("import-dialog").close();
  });
}

/** @param {ClipboardEvent} event */
function paste(event) {
  if (isTyping(event) || !isInFront()) return;
  // A spreadsheet puts a picture of the cells beside their text, so text comes first.
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const file = event.clipboardData?.files[0];
  if (text.trim()) importText(text);
  else if (file) importFile(file);
}

/** @param {DragEvent} event */
function drop(event) {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const isInDialog = dialog("import-dialog").open;
  for (const id of ["import-dialog", "export-dialog"]) dialog(id).close();
  if (byId("playground").hidden) location.hash = "#playground";
  importFile(file, isInDialog && field("import-silhouette").checked);
}

export function connectImport() {
  connectDialog();
  addEventListener("paste", paste);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", drop);
}
