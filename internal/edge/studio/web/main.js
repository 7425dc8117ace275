import { isSignedOut, onSignedOut } from "./api.js";
import { project } from "./place.js";
import { showProjects } from "./shell/home.js";
import { showProject } from "./shell/project.js";
import { showSignIn, signInAgain, whoAmI } from "./shell/session.js";
import { applyTheme } from "./shell/theme.js";
import { problem } from "./widgets.js";

applyTheme();
try {
  const me = await whoAmI();
  onSignedOut(() => signInAgain(me));
  await (project ? showProject(me) : showProjects(me));
} catch (error) {
  if (isSignedOut(error)) {
    showSignIn();
  } else {
    document.body.replaceChildren(problem(error));
  }
}
