// The up, down and repeat buttons.

import { the } from "./dom.js";
import { strike } from "./sound.js";

const SHOWN_STEPS = 28;
const panel = the("parsons", HTMLFormElement);
const text = the("parsons-text", HTMLInputElement);

export function setUpParsons() {
  for (const button of panel.querySelectorAll("button")) {
    const step = button.dataset.step;
    if (!step) continue;
    button.onclick = () => {
      text.value = (text.value || "*") + step;
      strike(Math.max(48, Math.min(84, 64 + 2 * showContour())), 0.2);
    };
  }
  the("parsons-undo", HTMLButtonElement).onclick = () => {
    text.value = text.value.slice(0, -1);
    showContour();
  };
  text.oninput = showContour;
  panel.onreset = () => setTimeout(showContour);
  showContour();
}

/** Draws the code, and returns how many steps above its start it ends. */
function showContour() {
  const heights = [0];
  for (const letter of text.value.toUpperCase().replace(/[^UDRS?]/g, "")) {
    heights.push(heights[heights.length - 1] + Number(letter === "U") - Number(letter === "D"));
  }
  const shown = heights.slice(-SHOWN_STEPS);
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const points = shown.map(
    (height, i) =>
      `${10 + 21 * i} ${45 - ((height - (low + high) / 2) * 76) / Math.max(4, high - low)}h9`,
  );
  the("contour-line", SVGPathElement).setAttribute("d", `M${points.join("L")}`);
  return heights[heights.length - 1];
}
