// Hands the address from the QR code of `serve --lan`, with its key, to the Android app.

import { byId } from "./dom.js";

if (/^#key=[\w-]{43}$/.test(location.hash) && navigator.userAgent.includes("Android")) {
  const server = new URL(location.hash, new URL(".", location.href)).href;
  byId("app-link", HTMLAnchorElement).href =
    `earworm://connect?server=${encodeURIComponent(server)}`;
  byId("app-offer", HTMLElement).hidden = false;
}
