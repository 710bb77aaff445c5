const called = new WeakSet<object>();

/** The same function, for `wasCalled` to know. A call looks the trap up and finds none, so it adds no stack frame. */
export function noticingCalls<Body extends object>(body: Body): Body {
  const noticed: Body = new Proxy(body, {
    get apply() {
      return void called.add(noticed);
    },
  });
  return noticed;
}

/** Whether Playwright has called this body in this process. */
export function wasCalled(body: object): boolean {
  return called.has(body);
}
