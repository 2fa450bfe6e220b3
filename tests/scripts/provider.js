// The certified oidc-provider package on loopback, for the browser tests. Any name logs in, with an address at
// example.org. Arguments: its port, the portal's address, and how the portal must show its secret.
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const [port, portal, method] = process.argv.slice(2);
const LOGIN = '<form method="post"><label>Account <input name="account"></label><button>Log in</button></form>';
const CONFIRM = '<button form="op.logoutForm" name="logout" value="yes">Log out</button>';

// Every page is replaced, because the package's own load a font from another site.
const provider = new Provider(`http://localhost:${port}`, {
  clients: [{
    client_id: 'pbportal',
    client_secret: 'a secret: with + and %',
    token_endpoint_auth_method: method,
    redirect_uris: [`${portal}/sign-in/city`, `${portal}/sign-in/staff`],
    post_logout_redirect_uris: [`${portal}/sign-in/city/done`],
  }],
  clientAuthMethods: [method],
  acrValues: ['high'],
  extraParams: ['town'],
  claims: { openid: ['sub'], email: ['email', 'email_verified'], profile: ['name'] },
  cookies: { keys: ['for tests'] },
  findAccount: (_, sub) => ({
    accountId: sub,
    claims: () => ({ sub, email: `${sub}@example.org`, email_verified: true }),
  }),
  renderError: (context, error) => { context.body = JSON.stringify(error); },
  features: {
    devInteractions: { enabled: false },
    rpInitiatedLogout: {
      logoutSource: (context, form) => { context.body = form + CONFIRM; },
      postLogoutSuccessSource: (context) => { context.body = '<h1>Logged out</h1>'; },
    },
  },
});

provider.use(async (context, next) => {
  if (!context.path.startsWith('/interaction/')) {
    return next();
  }

  const { params, session } = await provider.interactionDetails(context.req, context.res);
  if (context.method === 'GET') {
    context.body = `<p>Session: ${session?.accountId ?? 'none'}. Town: ${params.town}.</p>${LOGIN}`;
    return undefined;
  }

  const accountId = new URLSearchParams(await text(context.req)).get('account');
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId, acr: params.acr_values }, consent: { grantId: await grant.save() } };
  return context.redirect(await provider.interactionResult(context.req, context.res, result));
});

provider.listen(Number(port), '127.0.0.1');
