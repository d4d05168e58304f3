// Colouring the source, by the tokens that its front end finds.

import { onRedraw, source } from "./editor.js";
import { lines } from "./lines.js";
import { lookUp } from "./lookup.js";
import { onSubject, subject } from "./subject.js";

/** The question that was last asked, as JSON. */
let asked = "";
let waiting = false;

/** One question is out at a time, and an answer is used only if the text is still the same. */
async function colour() {
  const question = () => ({ ...subject, source: source.value });
  const now = JSON.stringify(question());
  if (waiting || now === asked) return;
  asked = now;
  waiting = true;
  const tokens = subject.kind === "tape" ? undefined : await lookUp("tokens", question());
  waiting = false;
  if (JSON.stringify(question()) !== now) {
    asked = "";
    return colour();
  }
  for (const [i, line] of lines.entries()) {
    line.tokens = tokens?.[i] ?? [];
    line.paint();
  }
}

onRedraw(colour);
onSubject(colour);
