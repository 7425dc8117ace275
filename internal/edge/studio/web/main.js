import { Problem, call } from "./api.js";
import { project } from "./place.js";
import { showProjects, showSignIn } from "./shell/home.js";
import { showProject } from "./shell/project.js";
import { applyTheme } from "./shell/theme.js";
import { problem } from "./widgets.js";

applyTheme();
try {
  /** @type {import("./answers.js").Caller} */
  const me = await (await call("/api/v1/whoami")).json();
  await (project ? showProject(me) : showProjects(me));
} catch (error) {
  if (error instanceof Problem && error.code === "unauthenticated") {
    showSignIn();
  } else {
    document.body.replaceChildren(problem(error));
  }
}
