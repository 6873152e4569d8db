namespace HarActors.Recognition.Alerts;

/// <summary>The rules for too long in one room, and for leaving at night.</summary>
/// <param name="hasExit">A sensor tells when the door to the outside is used.</param>
internal sealed class RoomWatch(AlertRules rules, string[] rooms, bool hasExit, List<Alert> outbox)
{
    private readonly (string Room, Vigil Vigil)[] _stays = [.. rooms.Where(rules.LongStay.SecondsByRoom.ContainsKey).Select(room => (room, new Vigil(rules.LongStay.Rule, outbox, room)))];
    private readonly Vigil _exit = new(rules.NightExit.Rule, outbox);
    private string? _lastRoom;
    private double _homeSeconds;
    private bool _leftAtNight;

    public void Pass(in Stretch stretch)
    {
        foreach ((string room, Vigil vigil) in _stays)
        {
            if (stretch.Signs.Room is null)
            {
                vigil.Blind(stretch);
            }
            else if (stretch.Signs.Room != room)
            {
                vigil.Well(stretch);
            }
            else if (vigil.Wrong(stretch, Limit.Of(rules.LongStay.SecondsByRoom[room])) is { } due)
            {
                vigil.Raise(due, $"In one room ({room}) for {Plain.Duration(due.Raised - due.Since)}.",
                    $"No sensor has shown a lasting move to another room. The limit for this one is {Plain.Duration(rules.LongStay.SecondsByRoom[room])}.");
            }
        }

        WatchExit(stretch);
    }

    private void WatchExit(in Stretch stretch)
    {
        // To receivers alone, a flat battery looks like going out.
        if (stretch.Signs.Room is null || (stretch.SeemsAway && !hasExit && !stretch.Signs.IsWorn))
        {
            _exit.Blind(stretch);
            return;
        }

        if (!stretch.SeemsAway)
        {
            (_lastRoom, _homeSeconds) = (stretch.Signs.Room, _homeSeconds + stretch.Seconds);
            _exit.Well(stretch);
            return;
        }

        // Coming home late opens the door too, and is not leaving.
        _leftAtNight = _homeSeconds > 0 && _homeSeconds >= rules.NightExit.Rule.ClearSeconds ? rules.NightExit.Hours.Contain(stretch.Hour) : _leftAtNight;
        _homeSeconds = 0;
        if (!_leftAtNight)
        {
            _exit.Blind(stretch);
        }
        else if (_exit.Wrong(stretch, rules.NightExit.After) is { } due)
        {
            _exit.Raise(due, $"Left home at night, and not back after {Plain.Duration(due.Raised - due.Since)}.", $"The sensors show nobody indoors. Last room: {_lastRoom}.");
        }
    }
}
