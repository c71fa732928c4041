import axe from 'axe-core'

/** The serious and critical violations that axe finds in what a page shows, one line for each element. */
export async function seriousViolations(page) {
  // Evaluated, since the page's content security policy admits no other script.
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source)
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })')
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    )
}
