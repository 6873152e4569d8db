using System.Globalization;
using System.Text;
using HarActors.Recordings.Tables;

namespace HarActors.Recordings.Tests.Tables;

public class DecimalTextTests
{
    [Fact]
    public void The_fast_path_gives_exactly_what_the_framework_gives()
    {
        var random = new Random(1);
        string Number()
        {
            string digits = random.GetString("0123456789", random.Next(1, 16));
            return (random.Next(2) == 0 ? "-" : "") + digits.Insert(random.Next(digits.Length + 1), random.Next(4) == 0 ? "" : ".");
        }

        double[] values = new double[3];
        for (int i = 0; i < 5000; i++)
        {
            string[] cells = [Number(), Number(), Number()];

            Assert.True(DecimalText.TryParsePlainRow(Encoding.ASCII.GetBytes(string.Join(',', cells)), (byte)',', values));
            Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), values);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("1")]
    [InlineData("1,")]
    [InlineData("1,2,")]
    [InlineData("1,2,3")]
    [InlineData("1,-")]
    [InlineData("1,.")]
    [InlineData("1,2.3.4")]
    [InlineData("1,2-3")]
    [InlineData("1,1e3")]
    [InlineData("1,0.1234567890123456")]
    public void The_fast_path_declines_anything_but_a_full_row_of_plain_numbers(string line) =>
        Assert.False(DecimalText.TryParsePlainRow(Encoding.ASCII.GetBytes(line), (byte)',', new double[2]));
}
