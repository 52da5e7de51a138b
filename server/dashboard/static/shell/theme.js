// Light or dark: the system's choice, unless the user has picked the other one.

import { Observable } from "../ui/observable.js";

const KEY = "mbsp.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

const systemTheme = () => (prefersDark.matches ? "dark" : "light");
const chosenTheme = () => localStorage.getItem(KEY) ?? systemTheme();

export const theme = new Observable(chosenTheme());

export function toggleTheme() {
  const other = theme.value === "dark" ? "light" : "dark";
  if (other === systemTheme()) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, other);
  theme.set(other);
}

theme.subscribe((name) => (document.documentElement.style.colorScheme = name));
prefersDark.addEventListener("change", () => theme.set(chosenTheme()));
