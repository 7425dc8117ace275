// The building in 3D.

/** @type {import("../context.js").Stage["mount"]} */
export const mount = () => async () => {};
