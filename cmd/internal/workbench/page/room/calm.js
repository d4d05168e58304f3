// Keeps the devices from changing faster than a person wants to follow.

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * Returns a function that asks for an action. After acting it rests, and then acts once more if it was asked meanwhile.
 * @param {() => void} act
 * @param {number} rest in milliseconds
 */
export function seldom(act, rest) {
  let isResting = false;
  let isWanted = false;
  function wake() {
    isResting = false;
    if (isWanted) ask();
  }
  function ask() {
    isWanted = isResting;
    if (isResting) return;
    isResting = true;
    setTimeout(wake, rest);
    act();
  }
  return ask;
}

/**
 * Returns a function that paints at once or, if motion is to be reduced, at most twice a second.
 * @param {() => void} paint
 */
export function calmly(paint) {
  const paintSeldom = seldom(paint, 500);
  return () => (reducedMotion.matches ? paintSeldom() : paint());
}
