using System.Numerics;

namespace HarActors.Signals.Stepping;

/// <summary>
/// The vertical acceleration of Alexiev, Shishkov and Popova (2015): the low-passed acceleration, projected on the
/// direction that it last had when its magnitude was 1 g, less 1 g.
/// </summary>
internal sealed class Vertical(Vector3 firstG)
{
    private const float CloseG = 0.02f;

    private readonly LowPass _lowPass = new(firstG);
    private Vector3 _last = firstG, _up = Direction(firstG);

    public float NextG(Vector3 accelerationG)
    {
        Vector3 smooth = _lowPass.Next(accelerationG);
        float excessG = smooth.Length() - 1, lastExcessG = _last.Length() - 1;

        // The paper tests only for closeness, but at the grid's rate a brisk step passes 1 g between two samples.
        if (excessG * lastExcessG < 0)
        {
            _up = Direction(Vector3.Lerp(_last, smooth, lastExcessG / (lastExcessG - excessG)));
        }
        else if (Math.Abs(excessG) < CloseG)
        {
            _up = Direction(smooth);
        }

        _last = smooth;
        return Vector3.Dot(smooth, _up) - 1;
    }

    private static Vector3 Direction(Vector3 accelerationG) => accelerationG / (accelerationG.Length() + 1e-9f);
}
