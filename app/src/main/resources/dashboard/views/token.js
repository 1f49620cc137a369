/** Asks for the service's token. */
import { token } from "../page/api.js";
import { control, element } from "../page/dom.js";
import { empty, notice } from "../page/parts.js";

/** @param {HTMLElement} root */
export function tokenView(root) {
  const input = control("input", { id: "token", type: "password", required: "", pattern: "\\s*[!-~]+\\s*" });
  const form = element("form.row", element("label", "Token", input), element("button.primary", "Open"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    token.set(input.value.trim());
    location.reload();
  });
  root.replaceChildren(
    empty(
      "This service needs its token",
      "It is the one that `tightframe up` was given as --http-token or TIGHTFRAME_HTTP_TOKEN.",
      token.get() !== null && notice("bad", "That token was refused."),
      form,
    ),
  );
  input.focus();
}
