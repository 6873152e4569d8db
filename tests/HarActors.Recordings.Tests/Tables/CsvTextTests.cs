using HarActors.Recordings.Tables;

namespace HarActors.Recordings.Tests.Tables;

public class CsvTextTests
{
    [Theory]
    [InlineData("walking")]
    [InlineData("up, then down")]
    [InlineData("the \"good\" chair")]
    public void A_written_cell_reads_back(string text) => Assert.Equal([text, "next"], CsvText.Split(CsvText.Cell(text) + ",next", ','));

    [Fact]
    public void A_cell_that_a_spreadsheet_would_run_is_made_text() => Assert.Equal("'=1+1", CsvText.Cell("=1+1"));
}
