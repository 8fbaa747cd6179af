<?php

namespace SmartyNative;

/** What the engine knows of a running template. Smarty 2 has no template objects, so plugins never see it. */
final class Template
{
    public $smarty;
    public $template_resource;
    /** The variables to restore when an `{include}` ends. */
    public $outer_variables;
    /** Its place in `_smarty_debug_info`, and when it started. */
    public $timing;
}
