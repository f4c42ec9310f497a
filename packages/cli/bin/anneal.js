#!/usr/bin/env node
// Written for any version of Node, so that an old one gets a message and not a syntax error.
function refuse(reason) {
  console.error("error: " + reason);
  process.exitCode = 2;
}

if (parseInt(process.versions.node, 10) < 20) {
  refuse("this is Node " + process.versions.node + "; Anneal needs Node 20 (from 20.19), or 22.12 or later");
} else if (!require("fs").existsSync(__dirname + "/../dist/main.js")) {
  refuse('Anneal is not built; run "npm run build" in its folder');
} else {
  require("./load.js").load("./main.js");
}
