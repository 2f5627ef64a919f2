namespace RangeF.Generator.Algebra.Rows;

/// <summary>Left(a) · Right(b).</summary>
internal readonly record struct Factors(Diagram Left, Diagram Right);

/// <summary>Writes a weight as Σ left(a) · right(b), in few products. What is shared goes to the left.</summary>
internal static class Factoring
{
    public static List<Factors> Of(Diagram weight)
    {
        // One product for each right part reads best, so it stands unless some of them are dependent.
        List<Factors> plain = [.. Split(weight)];
        List<Factors> reduced = Swap(Eliminate(Swap(Eliminate(plain))));
        return reduced.Count < plain.Count ? reduced : plain;
    }

    /// <summary>A quick bound on the number of products.</summary>
    public static int Count(Diagram weight) => IsRightPart(weight.Node) ? 1 : weight.Nodes()
        .Where(node => !IsRightPart(node))
        .SelectMany(node => node.Branches, (_, branch) => branch.Child.Node)
        .Where(IsRightPart)
        .Distinct()
        .Count();

    private static bool IsRightPart(Node node) => node.Atom is null or { Side: Sides.Right };

    private static List<Factors> Swap(List<Factors> products) =>
        products.ConvertAll(product => new Factors(product.Right, product.Left));

    private static IEnumerable<Factors> Split(Diagram weight)
    {
        DiagramStore store = weight.Store;
        Dictionary<Node, Factors[]> known = [];
        return Visit(weight);

        IEnumerable<Factors> Visit(Diagram part)
        {
            if (IsRightPart(part.Node))
                return [new Factors(store.Of(part.Scale), part.Primitive)];

            if (!known.TryGetValue(part.Node, out Factors[]? products))
            {
                products =
                [
                    .. from branch in part.Node.Branches.Reverse()
                       from product in Visit(branch.Child)
                       group store.Of(part.Top!, branch.Step) * product.Left by product.Right into lefts
                       select new Factors(lefts.Aggregate((sum, left) => sum + left), lefts.Key),
                ];
                known[part.Node] = products;
            }

            return products.Select(product => product with { Left = product.Left * part.Scale });
        }
    }

    /// <summary>Gaussian elimination on the left factors.</summary>
    private static List<Factors> Eliminate(List<Factors> products)
    {
        Dictionary<Node, Factors> pivots = [];
        foreach (Factors product in products)
        {
            Diagram left = product.Left;
            while (!left.IsZero)
            {
                Diagram leading = Leading(left);
                if (!pivots.TryGetValue(leading.Node, out Factors pivot))
                {
                    pivots[leading.Node] = product with { Left = left };
                    break;
                }

                Rational ratio = leading.Scale / Leading(pivot.Left).Scale;
                left -= pivot.Left * ratio;
                pivots[leading.Node] = pivot with { Right = pivot.Right + product.Right * ratio };
            }
        }

        return [.. pivots.Values.Where(pivot => !pivot.Right.IsZero)];
    }

    /// <summary>The highest monomial, with its coefficient.</summary>
    private static Diagram Leading(Diagram diagram)
    {
        if (diagram.Top is not { } atom)
            return diagram;

        Branch highest = diagram.BranchesOn(atom).Last();
        return diagram.Store.Of(atom, highest.Step) * Leading(highest.Child);
    }
}
