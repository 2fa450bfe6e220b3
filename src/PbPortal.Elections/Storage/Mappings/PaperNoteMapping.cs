using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class PaperNoteMapping : IEntityTypeConfiguration<PaperNote>
{
    public void Configure(EntityTypeBuilder<PaperNote> builder)
    {
        builder.HasKey(note => note.BudgetId);
        builder.HasOne<Budget>().WithOne().HasForeignKey<PaperNote>(note => note.BudgetId);
    }
}
