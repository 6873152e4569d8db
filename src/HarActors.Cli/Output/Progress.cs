namespace HarActors.Cli.Output;

/// <summary>Shows at intervals how far some work has come, even while the work itself has nothing to report.</summary>
internal sealed class Progress : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Action<string> _show;
    private readonly ITimer _timer;
    private string _state = "starting";
    private double _share;
    private bool _over;

    public Progress(string work, Action<string> show, TimeSpan interval, TimeProvider clock)
    {
        long started = clock.GetTimestamp();
        _show = show;
        _timer = clock.CreateTimer(_ => Show($"{work}: {_state} ({Wording.Duration(Math.Floor(clock.GetElapsedTime(started).TotalSeconds))})"), null, interval, interval);
    }

    public void Report(string state) => _state = state;

    /// <param name="share">From 0 to 1. Threads may report out of order, and the display never goes back.</param>
    public void Report(double share)
    {
        lock (_lock)
        {
            _share = Math.Max(_share, share);
            _state = $"{Math.Floor(100 * _share)} %";
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_lock)
        {
            Show("");
            _over = true;
        }
    }

    private void Show(string status)
    {
        lock (_lock)
        {
            if (!_over)
            {
                _show(status);
            }
        }
    }
}
