// The entry point of an exported HTML file: it draws the view that the file holds. A talk holds
// many, and `offline_talk.js` goes on from here.

import { Editor } from "./graph/editor.js";
import { listKeysOnRequest } from "./controls/key_list.js";
import { Player } from "./player/player.js";
import { SaveMenu } from "./saving/save_figure.js";
import { Solid } from "./charts/solid.js";
import { draw } from "./drawing/tree.js";

// An exercise sheet is meant for paper, so it stays light.
function followSystemTheme() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    const isDark = prefersDark.matches && !document.querySelector(".sheet");
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  };
  prefersDark.addEventListener("change", apply);
  apply();
}

customElements.define("becsi-editor", Editor);
customElements.define("becsi-player", Player);
customElements.define("becsi-save", SaveMenu);
customElements.define("becsi-solid", Solid);
listKeysOnRequest();
export const content = JSON.parse(document.querySelector("#view").textContent);
draw(document.querySelector("main"), content.tree);
followSystemTheme();
