import * as splined from "splined";
import { runWorker } from "../exercise.js";

runWorker(splined);
