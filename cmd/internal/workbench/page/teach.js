// The parts of the page that teach.

import "./card.js";
import "./colour.js";
import "./explain.js";
import "./guide.js";
