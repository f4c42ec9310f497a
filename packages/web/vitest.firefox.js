import base from "../../vitest.config.js";

export default {
  test: { ...base.test, include: ["packages/web/test/page.test.ts"], env: { ANNEAL_BROWSER: "firefox" } },
};
