// Signing in, and the routes that need it. The token stays on this device until its owner signs out.

import { address, call, explain, Problem } from "./api.js";
import { field, make, showDialog } from "./dom.js";

const KEY = "earworm.member";

/** Whether the server takes contributions, and what a contributor agrees to. @type {Promise<{enabled: boolean, consent: string}>} */
export const terms = call(address("contributing")).catch(() => ({ enabled: false, consent: "" }));

export const isSignedIn = () => Boolean(localStorage.getItem(KEY));

export const forgetToken = () => localStorage.removeItem(KEY);

export const memberHeaders = () => ({ Authorization: `Bearer ${localStorage.getItem(KEY)}` });

/**
 * @param {string} path
 * @param {RequestInit} options
 * @param {Record<string, string | boolean>} parameters
 */
export async function member(path, options = {}, parameters = {}) {
  try {
    return await call(address(path, parameters), { ...options, headers: memberHeaders() });
  } catch (cause) {
    if (cause instanceof Problem && cause.status === 401) forgetToken();
    throw cause;
  }
}

/** Asks the person to sign in or register, unless they have. Resolves to whether they are in. */
export async function signIn() {
  if (isSignedIn()) return true;
  const name = make("input", { id: "member-name", autocomplete: "username", required: true });
  const password = make("input", {
    id: "member-password",
    type: "password",
    autocomplete: "current-password",
    required: true,
  });
  const fault = make("p", { className: "notice", role: "alert", hidden: true });
  const register = make("button", {}, "Register");
  const { form, close, closed } = showDialog(
    "Sign in to contribute",
    ...field("Name", name),
    ...field("Password", password),
    make(
      "p",
      { className: "quiet" },
      "New here? Pick a name and a password of ten characters or more. It cannot be reset, so keep it safe.",
    ),
    fault,
    make(
      "div",
      { className: "row" },
      make("button", { className: "primary" }, "Sign in"),
      register,
      make("button", { type: "button", onclick: () => close() }, "Cancel"),
    ),
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    const body = JSON.stringify({ name: name.value, password: password.value });
    try {
      const path = event.submitter === register ? "accounts" : "sessions";
      localStorage.setItem(KEY, (await call(address(path), { method: "POST", body })).token);
      close();
    } catch (cause) {
      Object.assign(fault, { hidden: false, textContent: explain(cause) });
    }
  };
  await closed;
  return isSignedIn();
}
