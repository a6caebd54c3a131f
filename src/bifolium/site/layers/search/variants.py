"""The spelling variants that the aligner found, for the search page to offer."""

from itertools import accumulate

from bifolium.corpus.concordance.postings import cuts, fold_all
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.search.packing import write_data

_SHARD_FORMS = 600


class WriteVariants(Job[list[str]], frozen=True):
    name: str
    pairs: list[tuple[str, str]]

    def run(self, context: Context) -> list[str]:
        """Returns the first key of each shard."""
        forms = sorted({form for pair in self.pairs for form in pair})
        key_of = dict(zip(forms, fold_all(forms, context.config.search_folding), strict=True))
        others: dict[str, dict[str, str]] = {}
        for pair in self.pairs:
            for form, other in (pair, pair[::-1]):
                # What the folding makes equal is found in any case.
                if key_of[form] != key_of[other]:
                    others.setdefault(key_of[form], {}).setdefault(key_of[other], other)
        keys = sorted(others)
        shards = list(cuts(keys, list(accumulate(1 + len(others[key]) for key in keys)), _SHARD_FORMS))
        for number, (start, stop) in enumerate(shards):
            entries = [(key, sorted(others[key].values())) for key in keys[start:stop]]
            write_data(context, f"{self.name}/v{number}", entries)
        return [keys[start] for start, _ in shards]
