// The parts of the page that teach.

import "./card.js";
import "./colour.js";
import "./explain.js";
import "./guide.js";
import { followProgram } from "./subject.js";

// A program may have been opened while these were loading.
followProgram();
