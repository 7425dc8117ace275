// Light or dark: the system's, until someone chooses.

export function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
  dispatchEvent(new Event("theme"));
}

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
darkSystem.addEventListener("change", applyTheme);

export function isDark() {
  return (document.documentElement.dataset.theme || (darkSystem.matches ? "dark" : "light")) === "dark";
}

export function switchTheme() {
  localStorage.setItem("theme", isDark() ? "light" : "dark");
  applyTheme();
}
