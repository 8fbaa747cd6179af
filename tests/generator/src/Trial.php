<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

use Closure;

/** A sample with what each engine made of it. */
final class Trial
{
    private ?ListedDifference $listed = null;

    /**
     * @param ?Closure(Sample): Outcome $onUpstream Renders a variant of the sample, if the reference is upstream.
     *     Between the extension's two modes no difference is excused.
     */
    public function __construct(
        public readonly Sample $sample,
        public readonly Outcome $reference,
        public readonly Outcome $native,
        public readonly ?Closure $onUpstream,
    ) {
        if ($onUpstream !== null && $native->differenceFrom($reference) !== null) {
            $this->listed = ListedDifference::explaining($this);
        }
    }

    public function withFault(Dice $dice): self
    {
        return new self($this->sample, $this->reference, $this->native->spoiled($dice), $this->onUpstream);
    }

    /** The kind of difference, unless there is none or it is listed. */
    public function difference(): ?string
    {
        return $this->listedDifference() === null ? $this->native->differenceFrom($this->reference) : null;
    }

    public function listedDifference(): ?ListedDifference
    {
        return $this->listed;
    }

    public function __toString(): string
    {
        $outcomes = ['reference' => $this->reference->summary(), 'extension' => $this->native->summary()];
        return $this->sample . Report::table($outcomes);
    }
}
