using HarActors.Simulation.Homes;
using static HarActors.Recognition.Models.Activity;

namespace HarActors.Simulation.Routines;

/// <summary>The things that a resident does. A <c>leisure</c> of 1 is a brisk morning's; more makes the same thing last longer.</summary>
internal sealed class Errands(House house, Mover mover, Dice dice)
{
    public void Sleep(double seconds)
    {
        SitOn(House.Bed);
        mover.Rest(dice.Between(5, 30), 20);
        mover.Take(Lying);
        mover.Rest(seconds, 900);
        mover.Take(Sitting);
        mover.Rest(dice.Between(5, 30), 20);
    }

    public void Toilet()
    {
        Room? downstairs = house.Rooms.FirstOrDefault(room => room.Name == Room.Toilet && dice.Chance(0.3f));
        mover.WalkTo(downstairs?.At(0.5f, 0.7f) ?? house.Fixtures[House.Flush]);
        mover.Take(Sitting);
        mover.Rest(dice.Between(40, 150), 40);
        mover.Take(Standing);
        if (downstairs is null)
        {
            mover.Hold(dice.Between(3, 6), 0.5f, House.Flush);
            Use(House.Basin, 15, 60);
        }
    }

    public void Meal(float leisure)
    {
        Use(House.Fridge, 5, 20);
        Use(House.Stove, 60 * leisure, 150 * leisure);
        SitOn(House.Table);
        mover.Rest(leisure * dice.Between(240, 400), 15);
    }

    public void Drink()
    {
        Use(House.Kettle, 40, 100);
        Use(House.Fridge, 4, 10);
    }

    public void Sit(float leisure)
    {
        if (house.Rooms.FirstOrDefault(room => room.Name == Room.Study && dice.Chance(0.35f)) is { } study)
        {
            mover.WalkTo(study.At(0.7f, 0.7f));
            mover.Take(Sitting);
        }
        else
        {
            SitOn(House.Sofa);
        }

        mover.Rest(leisure * dice.Between(180, 420), 80);
    }

    public void LieOnSofa(float leisure)
    {
        mover.WalkTo(house.Fixtures[House.Sofa]);
        mover.Take(Lying, House.Sofa);
        mover.Rest(leisure * dice.Between(100, 240), 200);
    }

    public void Chores()
    {
        foreach (Room room in dice.Shuffled(house.Rooms.Where(room => room.Name != Room.Stairs)).Take(3 + dice.Below(3)))
        {
            mover.WalkTo(room.Anywhere(dice));
            mover.Hold(dice.Between(15, 60), dice.Between(0.2f, 0.6f));
        }
    }

    public void GoOut(float leisure)
    {
        mover.WalkTo(House.Street);
        mover.Stroll(leisure * dice.Between(60, 150));
        mover.Hold(leisure * dice.Between(10, 40), 0.2f);
        if (dice.Chance(0.5f))
        {
            mover.Take(Sitting);
            mover.Rest(leisure * dice.Between(60, 180), 60);
        }

        mover.Stroll(leisure * dice.Between(60, 150));
    }

    private void SitOn(string fixture)
    {
        mover.WalkTo(house.Fixtures[fixture]);
        mover.Take(Sitting, fixture);
    }

    private void Use(string fixture, float leastSeconds, float mostSeconds)
    {
        mover.WalkTo(house.Fixtures[fixture]);
        mover.Hold(dice.Between(leastSeconds, mostSeconds), dice.Between(0.2f, 0.6f), fixture);
    }
}
