using System.Net;
using Microsoft.AspNetCore.Http;
using PbPortal.Web.Requests;

namespace PbPortal.Web.Tests.Hosting;

public sealed class ClientNetworkTests
{
    [Theory]
    [InlineData(null, null, "")]
    [InlineData("192.0.2.7", "192.0.2.7", "192.0.2.7")]
    [InlineData("::ffff:192.0.2.7", "192.0.2.7", "192.0.2.7")]
    [InlineData("2001:db8:1:2:3:4:5:6", "2001:db8:1:2::", "20010DB800010002")]
    [InlineData("::1", "::1", "0000000000000000")]
    public void A_subscriber_is_one_network_however_her_address_is_written(string? address, string? network, string key)
    {
        var http = new DefaultHttpContext();
        http.Connection.RemoteIpAddress = address is null ? null : IPAddress.Parse(address);

        Assert.Equal(network, ClientNetwork.Of(http)?.ToString());
        Assert.Equal(key, ClientNetwork.KeyOf(http));
    }
}
