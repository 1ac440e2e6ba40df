// Finding and making elements. Text only ever goes in as text.

/**
 * The element with an id, which must be of a type.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function the(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<K>]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function draw(tag, attributes) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/**
 * Acts as a finger comes down, not as it lifts, and still for a keyboard or a screen reader.
 * @param {HTMLButtonElement} button
 * @param {() => void} act
 */
export function onPress(button, act) {
  let acted = false;
  button.onpointerdown = (event) => {
    acted = event.button === 0;
    if (acted) act();
  };
  button.onkeydown = (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    if (!event.repeat) act();
  };
  button.onkeyup = (event) => event.preventDefault();
  button.onclick = () => {
    if (!acted) act();
    acted = false;
  };
}

/**
 * Takes the files that are dropped on the page, or picked after a press of a button.
 * @param {HTMLButtonElement} button
 * @param {HTMLInputElement} picker
 * @param {(files: File[]) => void} take
 */
export function onFiles(button, picker, take) {
  button.onclick = () => picker.click();
  picker.onchange = () => {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    if (files.length) take(files);
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  };
}

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/**
 * An input under its label.
 * @param {string} label
 * @param {HTMLInputElement} input with an id
 */
export const field = (label, input) => [make("label", { htmlFor: input.id }, label), input];

/**
 * Opens a dialog around a form. `closed` gives the value of the button that closed it.
 * @param {string} heading
 * @param {...(Node | string)} children
 */
export function showDialog(heading, ...children) {
  const form = make(
    "form",
    { method: "dialog" },
    make("h2", { dir: "auto" }, heading),
    ...children,
  );
  const dialog = make("dialog", { ariaLabel: heading }, form);
  /** @type {Promise<string>} */
  const closed = new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
  document.body.append(dialog);
  dialog.showModal();
  return { form, closed, close: () => dialog.close() };
}

/**
 * Asks before something that cannot be undone.
 * @param {string} question
 * @param {string} consequence
 * @param {string} verb
 */
export async function confirmed(question, consequence, verb) {
  const choices = [
    make("button", { className: "primary", value: "yes" }, verb),
    make("button", { autofocus: true }, "Keep it"),
  ];
  const { closed } = showDialog(
    question,
    make("p", {}, consequence),
    make("div", { className: "row" }, ...choices),
  );
  return (await closed) === "yes";
}
