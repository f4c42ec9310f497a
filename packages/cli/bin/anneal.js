#!/usr/bin/env node
// Written for any version of Node, so that an old one gets this message and not a syntax error.
if (parseInt(process.versions.node, 10) >= 20) {
  require("./load.js").load("./main.js");
} else {
  console.error(
    "error: this is Node " + process.versions.node + "; Anneal needs Node 20 (from 20.19), or 22.12 or later",
  );
  process.exitCode = 2;
}
