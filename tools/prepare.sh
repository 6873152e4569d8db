# Sourced by the scripts beside it, with $data set. Builds har in a temporary folder, $work,
# and names the sets that the built-in model learns its activities and its falls from.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet publish src/HarActors.Cli -c Release -o "$work" >&2
dotnet run --project tools/HarActors.SisFall -c Release -- "$data/sisfall" "$work/sisfall" >&2
portable_sets=("$data"/{hapt,hugadb,dsads,selfback,realworld,wisdm,sphere} "$work/sisfall")
fall_sets=("$data"/{sisfall,umafall,weda,hapt,hugadb,dsads,selfback,realworld,wisdm,sphere})
