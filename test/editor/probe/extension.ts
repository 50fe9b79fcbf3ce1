// The real extension, with the probe page added as a view and as a panel.
import { FEATURES } from '../../../src/extension/main';
import { WebviewHost } from '../../../src/extension/webview/host';
import { translateTexts } from '../../../src/protocol/translation';

export { activate, deactivate } from '../../../src/extension/main';

FEATURES.push((context) => {
  for (const kind of ['view', 'panel'] as const) {
    const host = new WebviewHost<string>(context, { name: kind, title: 'Probe', kind, requests: [translateTexts] });
    context.command(`show.${kind}`, () => {
      host.setInput(`Input for the ${kind}`);
      return host.show();
    });
  }
});
