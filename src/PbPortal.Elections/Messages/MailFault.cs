using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using MimeKit.Utils;
using PbPortal.Elections.Results;

namespace PbPortal.Elections.Messages;

/// <summary>Why a mail did not go.</summary>
internal sealed record MailFault(MailFaultKind Kind, string Reason);
