<?xml version="1.0"?>
<ruleset name="smarty-native">
    <description>PSR-12, except where the names of Smarty's API break it.</description>

    <file>.</file>
    <exclude-pattern type="relative">^(target|vendor)/*</exclude-pattern>
    <exclude-pattern type="relative">^phpt/*.php$</exclude-pattern>
    <exclude-pattern type="relative">^examples/widget-world/data/*</exclude-pattern>
    <arg name="extensions" value="php,inc"/>
    <arg value="s"/>

    <rule ref="PSR12"/>

    <rule ref="PSR1.Classes.ClassDeclaration.MissingNamespace">
        <exclude-pattern>/tests/docs/examples/</exclude-pattern>
        <exclude-pattern>/php-stubs/</exclude-pattern>
    </rule>
    <rule ref="PSR1.Methods.CamelCapsMethodName">
        <exclude-pattern>/php-stubs/</exclude-pattern>
    </rule>
    <rule ref="PSR2.Classes.PropertyDeclaration.Underscore">
        <exclude-pattern>/php-stubs/</exclude-pattern>
    </rule>
    <rule ref="PSR2.Methods.MethodDeclaration.Underscore">
        <exclude-pattern>/tests/docs/examples/</exclude-pattern>
        <exclude-pattern>/php-stubs/</exclude-pattern>
    </rule>
    <rule ref="Squiz.Classes.ValidClassName">
        <exclude-pattern>/php-stubs/</exclude-pattern>
    </rule>

    <!-- A script declares its helpers and then runs. -->
    <rule ref="PSR1.Files.SideEffects">
        <exclude-pattern>/(benches|examples|phpt|tests|training)/</exclude-pattern>
    </rule>
</ruleset>
