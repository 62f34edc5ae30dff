// The call that does from a shell what the console does.

import { apiKey } from "./account.js";
import { ROOT } from "./api.js";
import { button, el } from "./dom.js";
import { jsonText } from "./json.js";

export function curlCall(processId, inputs) {
  const lines = [
    `curl '${location.origin}${ROOT}/processes/${processId}/execution'`,
    apiKey() && '--header "Authorization: Bearer $DAMRISK_API_KEY"',
    "--header 'Content-Type: application/json' --data-binary @- <<'JSON'",
  ];
  const body = jsonText({ inputs, response: "document" });
  const code = el(
    "pre",
    { tabindex: 0 },
    `${lines.filter(Boolean).join(" \\\n  ")}\n${body}\nJSON\n`,
  );

  async function copy({ target }) {
    getSelection().selectAllChildren(code);
    // Browsers offer the clipboard only over HTTPS and on loopback.
    const isCopied = await navigator.clipboard?.writeText(code.textContent).then(
      () => true,
      () => false,
    );
    target.textContent = isCopied ? "Copied" : "Selected: copy it with Ctrl+C";
  }

  const about = "It answers with the results, or with a job to poll if they take long.";
  return el("div.curl", el("div.bar", el("p.help", about), button("Copy", copy)), code);
}
