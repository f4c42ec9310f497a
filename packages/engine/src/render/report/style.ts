/** The report is a document to print and pass on, so it is light whatever the reader's theme. */
export const REPORT_STYLE = `
:root { color-scheme: only light; color: #1b2430; background: #fff; }
body { font: 15px/1.5 Helvetica, Arial, "Liberation Sans", sans-serif; max-width: 1080px; margin: 0 auto; padding: 32px 24px 56px; }
h1 { font-size: 28px; line-height: 1.2; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 18px; margin: 36px 0 12px; padding-bottom: 6px; border-bottom: 1px solid #d5d9df; break-after: avoid; }
p { margin: 6px 0; color: #545b64; }
.warning { color: #a11d2e; font-weight: 600; }
.headline { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 12px; margin: 24px 0 0; }
.headline div { background: #f3f5f8; border-radius: 8px; padding: 12px 16px; }
.headline dt { font-size: 13px; color: #545b64; }
.headline dd { margin: 0; font-size: 22px; font-weight: 600; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 330px), 1fr)); gap: 8px 32px; }
.pair > * { min-width: 0; break-inside: avoid; }
@media (min-width: 760px) { .pair { grid-template-columns: 1fr 1fr; } }
svg, img { display: block; width: 100%; height: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0; border-bottom: 1px solid #eceef2; text-align: left; vertical-align: top; }
th { font-size: 13px; color: #545b64; }
:is(th, td) + :is(th, td) { text-align: right; padding-left: 16px; }
details { margin-top: 12px; }
summary { cursor: pointer; color: #545b64; }
td { overflow-wrap: anywhere; }
pre { margin: 0; padding: 14px 16px; background: #f3f5f8; border-radius: 8px; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; }
`;
