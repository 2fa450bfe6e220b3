using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace PbPortal.Elections.Model;

/// <summary>How many mails the server accepted in one hour of the last day.</summary>
internal sealed class MailHour
{
    /// <summary>Hours since 1970.</summary>
    [Key]
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Number { get; set; }

    public int Count { get; set; }

    public static long NumberAt(DateTimeOffset instant) => instant.ToUnixTimeSeconds() / 3600;

    public static DateTimeOffset StartOf(long number) => DateTimeOffset.FromUnixTimeSeconds(number * 3600);
}
