Skang is distributed with these libraries, unchanged, in lib. Each is its authors' work and is under the licence shown;
where several are shown, the library's own page says how they apply. Their source code is at the addresses below.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name} ${library.version} (${library.groupId}:${library.artifactId})
  ${library.url!"No address is declared"}
<#list library.licenses as licence>
  ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
