<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** Something that an application does with its Smarty object, and that a fast path could overlook. */
enum Habit: string
{
    case Subclass = 'has a subclass with a typed property';
    case OwnAssign = 'overrides assign()';
    case OwnTemplateClass = 'has a template class of its own';
    case References = 'assigns $a and $s by reference, and changes them between renders';
    case OwnVariable = 'keeps $b in a variable of its own class';
    case BoundVariable = 'holds a reference to the element $n of its table of variables';
    case BoundTables = 'holds references to its variables, config variables, plugins and tag stack';
    case HeldTemplate = 'renders one template object again and again';
    case Clone = 'renders the last time with a clone';
    case MeddlingHandler = 'assigns $b in its error handler';

    /** @return list<self> */
    public static function some(Dice $dice): array
    {
        return $dice->chance(45) ? [] : array_values(array_filter(self::cases(), static fn () => $dice->chance(20)));
    }
}
