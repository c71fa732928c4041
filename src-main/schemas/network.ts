/** The variables that name proxies, in the form that undici reads. A value may be set in either case. */
export function proxyVariables(): Record<'http_proxy' | 'https_proxy' | 'no_proxy', string> {
  const valueOf = (name: string): string => (process.env[name] || process.env[name.toUpperCase()] || '').trim()
  // Like curl, this takes a bare host and port.
  const addressIn = (name: string): string => valueOf(name).replace(/^(?!\w+:\/\/)(?=.)/, 'http://')
  return { http_proxy: addressIn('http_proxy'), https_proxy: addressIn('https_proxy'), no_proxy: valueOf('no_proxy') }
}

export function isProxySet(): boolean {
  const { http_proxy, https_proxy } = proxyVariables()
  return http_proxy !== '' || https_proxy !== ''
}

type Fetch = (url: string, options: { signal: AbortSignal; cache: 'no-store' }) => Promise<Response>

let systemFetch: Fetch = (url, options) => fetch(url, options)

/** For a host that knows the system's proxy settings. The environment's outrank them. */
export function useSystemFetch(hostFetch: Fetch): void {
  systemFetch = hostFetch
}

/** Node's own `fetch` ignores proxies. Aborting `signal` also closes the connections. */
export async function fetchByProxy(url: string, signal: AbortSignal): Promise<Response> {
  if (!isProxySet()) return systemFetch(url, { signal, cache: 'no-store' })
  const undici = await import('undici')
  const { http_proxy: httpProxy, https_proxy: httpsProxy, no_proxy: noProxy } = proxyVariables()
  // Proxies commonly allow a tunnel only for HTTPS.
  const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy, httpsProxy, noProxy, proxyTunnel: false })
  signal.addEventListener('abort', () => void dispatcher.destroy())
  return (await undici.fetch(url, { signal, dispatcher })) as Response
}
