using System.ComponentModel.DataAnnotations;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace AllocationOps.App.Web;

/// <summary>What was typed into a box is not a value of the box's type.</summary>
internal sealed class UnreadableBoxException(string name, Type expected, string text, IReadOnlyList<Message> problems)
    : InputException(problems)
{
    /// <summary>The name of the form's member.</summary>
    public string Name => name;

    public Type Expected => expected;

    public string Text => text;
}

/// <summary>
/// Binds text, weights in the food bank's unit, numbers, dates and checkboxes. A blank weight, number or date is null.
/// An error names the box by its [Display] name.
/// </summary>
internal sealed class BoxBinder(Installation bank) : IModelBinder, IModelBinderProvider
{
    private static readonly Type[] Types = [typeof(string), typeof(Pounds), typeof(double), typeof(DateOnly), typeof(bool)];

    public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
        Types.Contains(context.Metadata.UnderlyingOrModelType) ? this : null;

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue is not string text)
        {
            return Task.CompletedTask;
        }

        ModelMetadata box = bindingContext.ModelMetadata;
        try
        {
            bool isVerbatim = bindingContext.IsTopLevelObject || box.DataTypeName == nameof(DataType.Password);
            object? value = box.ModelType != typeof(string) ? Read(box, text.Trim())
                : bindingContext.IsTopLevelObject && string.IsNullOrWhiteSpace(text) ? null
                : isVerbatim ? text
                : text.Trim();
            bindingContext.Result = ModelBindingResult.Success(value);
        }
        catch (InputException error)
        {
            var unreadable = new UnreadableBoxException(bindingContext.FieldName, box.UnderlyingOrModelType, text, error.Problems);
            bindingContext.ModelState.TryAddModelException(bindingContext.ModelName, unreadable);
        }

        return Task.CompletedTask;
    }

    private object? Read(ModelMetadata box, string text)
    {
        Type type = box.UnderlyingOrModelType;
        string label = box.DisplayName ?? box.Name ?? "";
        if (type == typeof(bool))
        {
            return text.ToLowerInvariant() is "on" or "true" or "yes";
        }

        if (text.Length == 0 && box.IsNullableValueType)
        {
            return null;
        }

        if (type == typeof(Pounds))
        {
            return TypedPounds.Parse(text, label, bank.Format);
        }

        if (type == typeof(double))
        {
            return (double?)TypedPounds.Number(text)
                ?? throw new InputException($"{label}: \"{text}\" will not do. Give a number such as 3 or 2.5.");
        }

        return Period.TryParse(text, out Period day) && day.Cadence == Cadence.Daily
            ? day.FirstDay
            : throw new InputException($"{label}: \"{text}\" is not a date. Write it as {bank.Today:O}.");
    }
}
