// A template tag for HTML and SVG that escapes every value, unless it was made by the tag itself.
import escapeHtml from 'escape-html';

export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  return typeof content === 'object' ? content.map(render).join('') : escapeHtml(String(content));
}

export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((source, part, at) => source + render(values[at - 1]) + part));
}
