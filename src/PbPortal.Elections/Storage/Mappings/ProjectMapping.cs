using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal sealed class ProjectMapping : IEntityTypeConfiguration<Project>
{
    public void Configure(EntityTypeBuilder<Project> builder)
    {
        // EF numbers a plain int key by itself, but not one of another type.
        builder.Property(project => project.Id).ValueGeneratedOnAdd().UseAutoincrement();
        builder.HasIndex(project => new { project.BudgetId, project.Code }).IsUnique();
    }
}
