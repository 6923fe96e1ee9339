// Large libraries, which the app's own server serves when they are first needed.

const PRELOAD_MILLISECONDS = 600;

export const addresses = {};
const loading = new Map();

// `name` is the global that the library defines.
export function library(name) {
  if (!loading.has(name)) {
    const script = document.head.appendChild(document.createElement("script"));
    const loaded = new Promise((resolve, reject) => {
      script.addEventListener("load", () => resolve(window[name]));
      script.addEventListener("error", () => {
        loading.delete(name);
        reject(new Error(`${name} did not load`));
      });
    });
    loading.set(name, loaded);
    script.src = addresses[name];
  }
  return loading.get(name);
}

let preloading = null;

// So that the first chart of a talk is there at once. A phone is spared the download.
export function preloadCharts() {
  if (matchMedia("(hover: none)").matches) return;
  preloading ??= setTimeout(() => library("Plotly").catch(() => (preloading = null)), PRELOAD_MILLISECONDS);
}
