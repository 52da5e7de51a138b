// The bearer token. It is kept by the browser and sent in a header, so it is in no URL or log.

const KEY = "mbsp.token";

export function storedToken() {
  return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
}

/**
 * @param {string} token
 * @param {"tab" | "device"} scope How widely and for how long it is remembered.
 */
export function storeToken(token, scope) {
  forgetToken();
  (scope === "device" ? localStorage : sessionStorage).setItem(KEY, token);
}

export function forgetToken() {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
}
