/** Parses testng-results.xml with the browser's XML parser, which throws unless it is well-formed. */
export function readXml(page, xml) {
  return page.evaluate((source) => {
    const root = new DOMParser().parseFromString(source, 'application/xml').documentElement;
    const problem = root.querySelector('parsererror');
    if (problem) throw new Error(problem.textContent);
    const attributes = (element) => Object.fromEntries([...element.attributes].map((a) => [a.name, a.value]));
    // Like the Jenkins plugin, this reads text from CDATA sections only.
    const texts = (parent, selector) =>
      [...parent.querySelectorAll(selector)].map(({ childNodes }) =>
        [...childNodes].map((node) => (node instanceof CDATASection ? node.data : '')).join(''),
      );
    return {
      totals: attributes(root),
      groups: [...root.querySelectorAll(':scope > suite > groups > group > method')].map(
        (method) => `${attributes(method.parentNode).name}: ${attributes(method).class}|${attributes(method).name}`,
      ),
      methods: [...root.querySelectorAll(':scope > suite > test > class > test-method')].map((method) => ({
        ...attributes(method),
        test: attributes(method.closest('test')).name,
        class: attributes(method.parentNode).name,
        params: texts(method, 'params > param > value'),
        message: texts(method, 'exception > message')[0],
        trace: texts(method, 'exception > full-stacktrace')[0],
        lines: texts(method, 'reporter-output > line'),
      })),
    };
  }, xml);
}
