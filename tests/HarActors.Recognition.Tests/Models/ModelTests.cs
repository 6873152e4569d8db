using HarActors.Recognition.Models;
using HarActors.Recordings.Manifests;

namespace HarActors.Recognition.Tests.Models;

public class ModelTests
{
    [Theory]
    [InlineData("thigh", "thigh", false)]
    [InlineData("chest", "waist", false)]
    [InlineData("pocket", "thigh", false)]
    [InlineData("foot", "thigh", true)]
    public void A_sensor_gets_the_nearest_expert(string worn, string expected, bool borrowed)
    {
        ExpertChoice? choice = Untrained.Model().Choose(new Wearable("any", Sensor.ParsePlacement(worn, "test")).Sensor);

        Assert.Equal((expected, borrowed), (choice?.Expert.Role.ToString(), choice?.Borrowed));
    }

    [Fact]
    public void The_axes_of_one_device_are_never_used_for_another()
    {
        Model model = Untrained.Model();
        Expert Named(string id) => model.Experts[1] with { Role = new ExpertRole(SensorKind.Inertial, Placement.Thigh, id), Features = FeatureSet.BodyAndDevice };
        Model rig = model with { Experts = [Named("left"), Named("right")] };

        Assert.Equal(new ExpertChoice(rig.Experts[1], Borrowed: false, UsesDeviceFrame: true), rig.Choose(new Wearable("right", Placement.Thigh).Sensor));
        Assert.False(rig.Choose(new Wearable("phone", Placement.Thigh).Sensor)!.UsesDeviceFrame);
        Assert.False(rig.Choose(new Wearable("right", Placement.Pocket).Sensor)!.UsesDeviceFrame);
    }
}
