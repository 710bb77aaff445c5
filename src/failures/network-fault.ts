// Which errors report a fault of the connection. A bad URL, certificate, redirect or HTTP status is the same on every
// attempt, so it is none.
import type { TestError } from '../model/error';
import { type CallLog, phrases } from '../playwright/error-text';
import type { Place } from './place';

export interface NetworkFault {
  /** The words that name it, such as `ECONNRESET`. */
  fault: string;
  host?: string;
}

const faults = [
  // Node, its fetch, and Playwright's request
  /\bE(?:CONN(?:REFUSED|RESET|ABORTED)|TIMEDOUT|NOTFOUND|AI_(?:AGAIN|FAIL)|(?:HOST|NET)(?:UNREACH|DOWN)|NETRESET|PIPE)\b/,
  /socket hang up|other side closed|socket disconnected before secure TLS|Connect Timeout Error|Premature close/,
  phrases.abortedRequest,
  /(?<=^TypeError: )terminated$|stream has been aborted/m,
  /Response body length does not match content-length/,
  // WebdriverIO, which does not keep Node's error
  /Unable to connect(?= to "", make sure browser driver)|UND_ERR_SOCKET|Request timed out(?=! Consider increasing)/,
  // Chromium
  /net::ERR_(?:CONNECTION_\w+|NAME_\w+|NETWORK_\w+|EMPTY_RESPONSE|TIMED_OUT|INTERNET_DISCONNECTED|ADDRESS_UNREACHABLE)/,
  /net::ERR_(?:SOCKET_NOT_CONNECTED|\w+_CONNECTION_(?:FAILED|HOST_UNREACHABLE)|DNS_(?:TIMED_OUT|SERVER_FAIL\w+))/,
  /net::ERR_(?:(?:HTTP2|QUIC)_(?!INADEQUATE|CERT)\w+|INCOMPLETE_CHUNKED_ENCODING|CONTENT_LENGTH_MISMATCH|\w+_TRUNCATED)/,
  // Firefox and geckodriver. The two kinds of RESPONSE stand for an HTTP status.
  /\bNS_ERROR_(?:(?:PROXY_)?CONNECTION_REFUSED|NET_(?!INADEQUATE|\w+_RESPONSE)\w+|UNKNOWN_(?:PROXY_)?HOST|OFFLINE)/,
  /(?<=about:neterror\?e=)(?:connectionFailure|dnsNotFound|net(?:Reset|Interrupt|Timeout|Offline)|proxy\w+Failure)/,
  // WebKit on Linux, and the system's own words
  /Error resolving(?= [“"']|:)|Could not connect(?: to \S+)?(?=: )|Connection terminated unexpectedly/,
  /Connection (?:refused|reset by peer|timed out)|No route to host|Network is unreachable|Socket I\/O timed out/,
  /Name or service not known|Temporary failure in name resolution|Peer failed to perform TLS handshake: The TLS conn/,
  // WebKit on Windows, which is libcurl
  /Could(?: not|n't) (?:connect to (?:the )?server|resolve (?:host|proxy))|Server returned nothing|Empty reply from server/,
  /Failure when receiving data from the peer|Failed sending data to the peer|Transferred a partial file/,
  // WebKit on macOS
  /The network connection was lost|hostname could not be found|The Internet connection appears to be offline/,
  // A page's own fetch, which does not tell why it failed
  /TypeError: (?:Failed to fetch|Load failed)$|NetworkError when attempting to fetch|network response exceeds response Body/m,
];

/** Where an error goes on to quote a response, whose body may tell of the server's own troubles. */
const response =
  /\nResponse text:|\b(?:status(?: ?code)?|HTTP(?:\/[\d.]+)?|responded(?: with)?|returned|got|failed(?: with)?|error)\W{1,3}[45]\d\d\b(?!\.\d| ?ms)|\b[45]\d\d (?:Internal Server|Bad (?:Gateway|Request)|Service Unavailable|Gateway Time)|<(?:!doctype|html)/i;
const quoted = /"[^"\n]*"|(?<!\w)'[^'\n]*'(?!\w)|(?<=:\/\/)\S+/g;

/** The fault that an error reports, and does not merely quote. Its message is given without the call log. */
export function networkFaultOf(error: TestError, { address = '' }: CallLog, place?: Place): NetworkFault | undefined {
  const fault = faultIn(error, place);
  // Firefox, WebKit and a reset request name the host only in the call log.
  return fault ? { fault, host: hostIn(error.message) ?? hostIn(address) } : undefined;
}

function faultIn({ name, message, cause }: TestError, place?: Place): string | undefined {
  // Node's fetch says this for a bad certificate too. Its cause tells which it was.
  if (message === 'fetch failed') return cause ? undefined : message;
  // All that Playwright keeps of Node's error for a host none of whose addresses answered.
  if (name === 'AggregateError' && !message && !place) return 'no address answered';

  const [own = ''] = `${name}: ${message.slice(0, 20_000)}`.split(response, 1);
  const text = own.replace(quoted, '""');
  return faults.map((fault) => fault.exec(text)?.[0]).find(Boolean);
}

function hostIn(text: string): string | undefined {
  return (/\/\/(?:[^\s/@]*@)?([\w.-]+|\[[\d:a-f]+\])/.exec(text) ??
    /\b(?:connect|getaddrinfo) E\w+ (\S+?)(?::\d+)?(?!\S)/.exec(text) ??
    /Error resolving [“"']([\w.-]+)/.exec(text))?.[1];
}
