import * as splined from "../node_modules/splined/index.js";
import { runWorker } from "../exercise.js";

runWorker(splined);
