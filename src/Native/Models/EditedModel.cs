namespace ParallelLp.Native.Models;

/// <summary>
/// A linear program and the edits since it was last built. A builder has an object for each row and column, so there is
/// none until the first edit, and a model that is only loaded and solved never pays for one.
/// </summary>
internal sealed class EditedModel(Model loaded)
{
    /// <summary>plp_copy may ask for the program from any thread.</summary>
    private readonly Lock gate = new();

    private Model? built = loaded;
    private ModelBuilder? builder;

    /// <summary>The linear program with all the edits so far.</summary>
    public Model Program
    {
        get
        {
            lock (gate)
                return built ??= ApplyEdits();
        }
    }

    public (int Rows, int Columns) Shape => Ask(
        program => (program.RowCount, program.ColumnCount), edits => (edits.Constraints.Count, edits.Variables.Count));

    public (ObjectiveSense Sense, double Constant) Objective =>
        Ask(program => (program.Sense, program.Constant), edits => (edits.Sense, edits.Constant));

    /// <summary>The index of a name, or −1.</summary>
    public int IndexOfColumn(string name) =>
        Ask(program => program.IndexOfColumn(name), edits => edits.IndexOfVariable(name));

    /// <inheritdoc cref="IndexOfColumn"/>
    public int IndexOfRow(string name) =>
        Ask(program => program.IndexOfRow(name), edits => edits.IndexOfConstraint(name));

    public void Edit(Action<Editor> edit)
    {
        lock (gate)
        {
            edit(new Editor(builder ??= Program.ToBuilder()));
            built = null;
        }
    }

    public void SetObjective(ObjectiveSense sense, double constant)
    {
        if (sense is not (ObjectiveSense.Minimize or ObjectiveSense.Maximize))
            throw Refusal.Argument($"sense cannot be {(int)sense}");
        if (!double.IsFinite(constant))
            throw Refusal.Argument($"constant cannot be {constant}");
        lock (gate)
        {
            if (builder is not null)
                (builder.Sense, builder.Constant) = (sense, constant);
            if (built?.Constant == constant)
            {
                built = built.WithSense(sense);
            }
            else if (built is { } old)
            {
                var written = old.Written with { Constant = constant };
                built = new Model(old.Name, sense, written, old.ColumnNames, old.RowNames)
                    .WithRelaxedIntegers(old.RelaxedIntegers);
            }
        }
    }

    /// <summary>Answers a question without building the program.</summary>
    private T Ask<T>(Func<Model, T> ofProgram, Func<ModelBuilder, T> ofBuilder)
    {
        lock (gate)
            return builder is null ? ofProgram(built!) : ofBuilder(builder);
    }

    private Model ApplyEdits()
    {
        try
        {
            return builder!.Build();
        }
        catch (InvalidOperationException overflow)
        {
            throw Refusal.Argument(overflow.Message);
        }
    }
}
