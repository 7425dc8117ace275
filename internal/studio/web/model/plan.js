// The building in plan.

/** @type {import("../context.js").Stage["mount"]} */
export const mount = () => async () => {};
