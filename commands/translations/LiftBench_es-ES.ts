<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es_ES">
<context>
<name>LiftBench</name>
<message>
<source>%v of %m</source>
<translation>%v de %m</translation>
</message>
<message>
<source>A bevel lets the weld reach into the wall.</source>
<translation>Un bisel permite que la soldadura penetre en la pared.</translation>
</message>
<message>
<source>A steel or an aluminium alloy.</source>
<translation>Un acero o una aleación de aluminio.</translation>
</message>
<message>
<source>A steel slab between the axles.</source>
<translation>Una losa de acero entre los ejes.</translation>
</message>
<message>
<source>A steel slab on the fork pockets, between the trays.</source>
<translation>Una losa de acero sobre los tubos para las horquillas, entre los cajones.</translation>
</message>
<message>
<source>Above level.</source>
<translation>Sobre la horizontal.</translation>
</message>
<message>
<source>Above the floor.</source>
<translation>Sobre el piso.</translation>
</message>
<message>
<source>Across a directional valve, out and back.</source>
<translation>En una válvula direccional, ida y vuelta.</translation>
</message>
<message>
<source>Across a load-holding valve.</source>
<translation>En una válvula de retención de carga.</translation>
</message>
<message>
<source>Across the arms.</source>
<translation>Transversal a los brazos.</translation>
</message>
<message>
<source>Across the face.</source>
<translation>A lo ancho de la cara.</translation>
</message>
<message>
<source>Across the face. On a tube, from its middle.</source>
<translation>A lo ancho de la cara. En un tubo, desde su centro.</translation>
</message>
<message>
<source>Across the pump's check valve.</source>
<translation>En el antirretorno de la bomba.</translation>
</message>
<message>
<source>Across the turret.</source>
<translation>A lo ancho de la torreta.</translation>
</message>
<message>
<source>Add doubler…</source>
<translation>Añadir refuerzo…</translation>
</message>
<message>
<source>Add gusset…</source>
<translation>Añadir cartela…</translation>
</message>
<message>
<source>Add mass…</source>
<translation>Añadir masa…</translation>
</message>
<message>
<source>Add plate from sketch…</source>
<translation>Añadir chapa desde un croquis…</translation>
</message>
<message>
<source>Add weld…</source>
<translation>Añadir soldadura…</translation>
</message>
<message>
<source>Adds the drawings to the document, or brings them up to date.</source>
<translation>Añade los planos al documento, o los pone al día.</translation>
</message>
<message>
<source>Adds the machine of a design file to the document.</source>
<translation>Añade al documento la máquina de un archivo de diseño.</translation>
</message>
<message>
<source>Adds the preset. Double-click it in the tree to edit it.</source>
<translation>Añade el modelo predefinido. Haga doble clic en el árbol para editarlo.</translation>
</message>
<message>
<source>Adds the priced bill of materials as a spreadsheet, or brings it up to date.</source>
<translation>Añade la lista de materiales con precios como hoja de cálculo, o la pone al día.</translation>
</message>
<message>
<source>After</source>
<translation>Después</translation>
</message>
<message>
<source>All</source>
<translation>Todos</translation>
</message>
<message>
<source>All files</source>
<translation>Todos los archivos</translation>
</message>
<message>
<source>All kinds</source>
<translation>Todos los tipos</translation>
</message>
<message>
<source>Along each side, the corners included.</source>
<translation>En cada lado, incluidas las esquinas.</translation>
</message>
<message>
<source>Along its pin; 0 takes 5 mm more than the rod. An eye wider than the barrel lets it swing between its lugs.</source>
<translation>A lo largo de su bulón; 0 toma 5 mm más que el vástago. Un ojo más ancho que la camisa le permite girar entre sus orejetas.</translation>
</message>
<message>
<source>Along the arms.</source>
<translation>A lo largo de los brazos.</translation>
</message>
<message>
<source>Along the face.</source>
<translation>A lo largo de la cara.</translation>
</message>
<message>
<source>Along the face. On a tube, from its start.</source>
<translation>A lo largo de la cara. En un tubo, desde su inicio.</translation>
</message>
<message>
<source>Also cuts</source>
<translation>Corta también</translation>
</message>
<message>
<source>Also label the governing check of each kind.</source>
<translation>Etiquetar también la comprobación determinante de cada tipo.</translation>
</message>
<message>
<source>Also the governing check of each kind</source>
<translation>También la determinante de cada tipo</translation>
</message>
<message>
<source>Aluminium strain limit</source>
<translation>Límite de deformación del aluminio</translation>
</message>
<message>
<source>Analysed positions:</source>
<translation>Posiciones analizadas:</translation>
</message>
<message>
<source>Analysis</source>
<translation>Análisis</translation>
</message>
<message>
<source>Anchor bolt diameter</source>
<translation>Diámetro de los tornillos de anclaje</translation>
</message>
<message>
<source>Anchor height</source>
<translation>Altura de los anclajes</translation>
</message>
<message>
<source>Anchor pad thickness</source>
<translation>Espesor de la placa de anclaje</translation>
</message>
<message>
<source>Anchor use</source>
<translation>Uso de los anclajes</translation>
</message>
<message>
<source>Animate stroke</source>
<translation>Animar la carrera</translation>
</message>
<message>
<source>Annotations</source>
<translation>Anotaciones</translation>
</message>
<message>
<source>Annotations…</source>
<translation>Anotaciones…</translation>
</message>
<message>
<source>Another task is under way. Wait for it, or cancel it.</source>
<translation>Hay otra tarea en curso. Espere a que termine, o cancélela.</translation>
</message>
<message>
<source>Any status</source>
<translation>Cualquier estado</translation>
</message>
<message>
<source>Apply</source>
<translation>Aplicar</translation>
</message>
<message>
<source>Apply fix</source>
<translation>Aplicar la corrección</translation>
</message>
<message>
<source>Arm gap</source>
<translation>Separación de brazos</translation>
</message>
<message>
<source>Arm length</source>
<translation>Longitud de brazo</translation>
</message>
<message>
<source>Arm pin diameter</source>
<translation>Bulón de los brazos</translation>
</message>
<message>
<source>Arrest load</source>
<translation>Carga anticaída</translation>
</message>
<message>
<source>As it is</source>
<translation>Como está</translation>
</message>
<message>
<source>Assembly error</source>
<translation>Error de montaje</translation>
</message>
<message>
<source>At both ends of its ties.</source>
<translation>En ambos extremos de sus tirantes.</translation>
</message>
<message>
<source>At both ends of the jib's arm. The outer one is the load cell.</source>
<translation>En ambos extremos del brazo del plumín. El exterior es la célula de carga.</translation>
</message>
<message>
<source>At both ends of the jib's tie.</source>
<translation>En ambos extremos del tirante del plumín.</translation>
</message>
<message>
<source>At both ends of the riser's arms.</source>
<translation>En ambos extremos de los brazos articulados.</translation>
</message>
<message>
<source>At most</source>
<translation>Como máximo</translation>
</message>
<message>
<source>At the boom's tip.</source>
<translation>En la punta de la pluma.</translation>
</message>
<message>
<source>At the jib's tip. The rotary actuator hangs from it.</source>
<translation>En la punta del plumín. De ella cuelga el actuador rotativo.</translation>
</message>
<message>
<source>Attach solid…</source>
<translation>Unir sólido…</translation>
</message>
<message>
<source>Automatic</source>
<translation>Automático</translation>
</message>
<message>
<source>Available at the cylinders.</source>
<translation>Disponible en los cilindros.</translation>
</message>
<message>
<source>Axial module of the worm.</source>
<translation>Módulo axial del sinfín.</translation>
</message>
<message>
<source>Axle notch factor</source>
<translation>Factor de entalla del eje</translation>
</message>
<message>
<source>Axle pin diameter</source>
<translation>Diámetro del bulón del eje</translation>
</message>
<message>
<source>Axle safety</source>
<translation>Seguridad del eje</translation>
</message>
<message>
<source>Axle section</source>
<translation>Perfil de los ejes</translation>
</message>
<message>
<source>Axle wall</source>
<translation>Pared de los ejes</translation>
</message>
<message>
<source>B is this far ahead of A, and D of C.</source>
<translation>B está adelantado esto respecto de A, y D de C.</translation>
</message>
<message>
<source>B is this far below A, and D below C.</source>
<translation>B está esto por debajo de A, y D de C.</translation>
</message>
<message>
<source>Ballast</source>
<translation>Lastre</translation>
</message>
<message>
<source>Barrel allowance</source>
<translation>Sobreespesor de la camisa</translation>
</message>
<message>
<source>Barrel material</source>
<translation>Material de la camisa</translation>
</message>
<message>
<source>Barrel pressure factor</source>
<translation>Factor de presión de la camisa</translation>
</message>
<message>
<source>Base</source>
<translation>Base</translation>
</message>
<message>
<source>Base angle section</source>
<translation>Perfil del angular de la base</translation>
</message>
<message>
<source>Base beam section</source>
<translation>Perfil del travesaño de la base</translation>
</message>
<message>
<source>Base cylinder beam section</source>
<translation>Perfil del travesaño de cilindros de la base</translation>
</message>
<message>
<source>Base rail section</source>
<translation>Perfil del larguero de la base</translation>
</message>
<message>
<source>Base track section</source>
<translation>Perfil de las guías de la base</translation>
</message>
<message>
<source>Basket</source>
<translation>Cesta</translation>
</message>
<message>
<source>Basket beam section</source>
<translation>Perfil del travesaño de la cesta</translation>
</message>
<message>
<source>Basket material</source>
<translation>Material de la cesta</translation>
</message>
<message>
<source>Basket rail section</source>
<translation>Perfil del larguero de la cesta</translation>
</message>
<message>
<source>Basket rotation</source>
<translation>Giro de la cesta</translation>
</message>
<message>
<source>Battery</source>
<translation>Batería</translation>
</message>
<message>
<source>Battery capacity</source>
<translation>Capacidad de la batería</translation>
</message>
<message>
<source>Battery discharge</source>
<translation>Descarga de la batería</translation>
</message>
<message>
<source>Battery voltage</source>
<translation>Tensión de la batería</translation>
</message>
<message>
<source>Bay length</source>
<translation>Longitud del cofre</translation>
</message>
<message>
<source>Bay width</source>
<translation>Anchura del cofre</translation>
</message>
<message>
<source>Beams under each floor.</source>
<translation>Vigas bajo cada piso.</translation>
</message>
<message>
<source>Beams under the sheet, the hinge beam included.</source>
<translation>Vigas bajo la chapa, incluida la de la articulación.</translation>
</message>
<message>
<source>Bearing</source>
<translation>Cojinete</translation>
</message>
<message>
<source>Bearing share</source>
<translation>Aprovechamiento del cojinete</translation>
</message>
<message>
<source>Bearing type</source>
<translation>Tipo de cojinete</translation>
</message>
<message>
<source>Before</source>
<translation>Antes</translation>
</message>
<message>
<source>Between an arm's end pins; 0 takes the longest that fits the platform.</source>
<translation>Entre los bulones extremos de un brazo; 0 toma el mayor que cabe en la plataforma.</translation>
</message>
<message>
<source>Between an inner and an outer arm.</source>
<translation>Entre un brazo interior y uno exterior.</translation>
</message>
<message>
<source>Between its two axles.</source>
<translation>Entre sus dos ejes.</translation>
</message>
<message>
<source>Between the axles; 0 takes the longest that the rails allow.</source>
<translation>Entre los ejes; 0 toma la mayor que permiten los largueros.</translation>
</message>
<message>
<source>Between the axles; 0 takes three wheel diameters.</source>
<translation>Entre los ejes; 0 toma tres diámetros de rueda.</translation>
</message>
<message>
<source>Between the guardrail's posts.</source>
<translation>Entre los postes de la barandilla.</translation>
</message>
<message>
<source>Between the middles of the left and right tyres; 0 takes the narrowest with the wheels beside the rails.</source>
<translation>Entre los centros de los neumáticos izquierdo y derecho; 0 toma la menor con las ruedas junto a los largueros.</translation>
</message>
<message>
<source>Between two cylinders' axes; 0 takes the widest that fits.</source>
<translation>Entre los ejes de dos cilindros; 0 toma la mayor que cabe.</translation>
</message>
<message>
<source>Between worm and wheel, when driving.</source>
<translation>Entre sinfín y corona, al accionar.</translation>
</message>
<message>
<source>Bolt load share</source>
<translation>Fracción de carga del tornillo</translation>
</message>
<message>
<source>Bolts of class 10.9 in each race.</source>
<translation>Tornillos de clase 10.9 en cada aro.</translation>
</message>
<message>
<source>Boom</source>
<translation>Pluma</translation>
</message>
<message>
<source>Boom cylinder bore</source>
<translation>Diámetro del cilindro de pluma</translation>
</message>
<message>
<source>Boom cylinder pin diameter</source>
<translation>Bulón del cilindro de pluma</translation>
</message>
<message>
<source>Boom cylinder rod</source>
<translation>Vástago del cilindro de pluma</translation>
</message>
<message>
<source>Boom depth</source>
<translation>Canto de la pluma</translation>
</message>
<message>
<source>Boom foot drop</source>
<translation>Descenso del pie del cilindro de pluma</translation>
</message>
<message>
<source>Boom foot lead</source>
<translation>Avance del pie del cilindro de pluma</translation>
</message>
<message>
<source>Boom head drop</source>
<translation>Descenso de la cabeza del cilindro de pluma</translation>
</message>
<message>
<source>Boom head station</source>
<translation>Posición de la cabeza del cilindro de pluma</translation>
</message>
<message>
<source>Boom length</source>
<translation>Longitud de la pluma</translation>
</message>
<message>
<source>Boom lever</source>
<translation>Palanca de la pluma</translation>
</message>
<message>
<source>Boom lift</source>
<translation>Plataforma de brazo</translation>
</message>
<message>
<source>Boom lug length</source>
<translation>Longitud de las orejetas de pluma</translation>
</message>
<message>
<source>Boom lug thickness</source>
<translation>Espesor de las orejetas de pluma</translation>
</message>
<message>
<source>Boom material</source>
<translation>Material de la pluma</translation>
</message>
<message>
<source>Boom offset</source>
<translation>Desplazamiento de la pluma</translation>
</message>
<message>
<source>Boom overlap</source>
<translation>Solape de la pluma</translation>
</message>
<message>
<source>Boom pin diameter</source>
<translation>Diámetro del bulón de pluma</translation>
</message>
<message>
<source>Boom pin walls</source>
<translation>Paredes del bulón de pluma</translation>
</message>
<message>
<source>Boom pins</source>
<translation>Bulones de la pluma</translation>
</message>
<message>
<source>Boom width</source>
<translation>Anchura de la pluma</translation>
</message>
<message>
<source>Both bays together, with their batteries, power pack and oil.</source>
<translation>Los dos cofres juntos, con sus baterías, central hidráulica y aceite.</translation>
</message>
<message>
<source>Both trays together, with their batteries, power pack and oil.</source>
<translation>Los dos cajones juntos, con sus baterías, la central hidráulica y el aceite.</translation>
</message>
<message>
<source>Bottom arm wall</source>
<translation>Pared de los brazos inferiores</translation>
</message>
<message>
<source>Box shape factor</source>
<translation>Coeficiente de forma de cajones</translation>
</message>
<message>
<source>Bracket beam section</source>
<translation>Perfil de la viga del soporte</translation>
</message>
<message>
<source>Bracket length</source>
<translation>Longitud de los soportes</translation>
</message>
<message>
<source>Bracket plate thickness</source>
<translation>Espesor de las placas del soporte</translation>
</message>
<message>
<source>Bracket thickness</source>
<translation>Espesor de los soportes</translation>
</message>
<message>
<source>Brake margin</source>
<translation>Margen de los frenos</translation>
</message>
<message>
<source>Brake torque</source>
<translation>Par de frenado</translation>
</message>
<message>
<source>Breadth</source>
<translation>Anchura</translation>
</message>
<message>
<source>Buckling mode</source>
<translation>Modo de pandeo</translation>
</message>
<message>
<source>Built-in solver</source>
<translation>Solucionador integrado</translation>
</message>
<message>
<source>Bulkhead thickness</source>
<translation>Espesor de los mamparos</translation>
</message>
<message>
<source>Bump height</source>
<translation>Altura del resalte</translation>
</message>
<message>
<source>Burst speed limit</source>
<translation>Velocidad límite en rotura de manguera</translation>
</message>
<message>
<source>Burst valve flow</source>
<translation>Caudal de la válvula paracaídas</translation>
</message>
<message>
<source>Burst valve margin</source>
<translation>Margen de la válvula paracaídas</translation>
</message>
<message>
<source>Bush wall</source>
<translation>Pared del casquillo</translation>
</message>
<message>
<source>By how much the deck rises.</source>
<translation>Lo que sube el tablero.</translation>
</message>
<message>
<source>By how much the deck rolls out.</source>
<translation>Cuánto sale la extensión.</translation>
</message>
<message>
<source>By part</source>
<translation>Por conjunto</translation>
</message>
<message>
<source>By which the levelling control may leave the floor out of level.</source>
<translation>Lo que el control de nivelación puede dejar desnivelado el piso.</translation>
</message>
<message>
<source>CG</source>
<translation>CdG</translation>
</message>
<message>
<source>Cache folder</source>
<translation>Carpeta de caché</translation>
</message>
<message>
<source>CalculiX solves the case, and ccx2paraview converts its results.</source>
<translation>CalculiX resuelve el caso y ccx2paraview convierte sus resultados.</translation>
</message>
<message>
<source>CalculiX solves the case. Its mesh and results open in a new document.</source>
<translation>CalculiX resuelve el caso. Su malla y sus resultados se abren en un documento nuevo.</translation>
</message>
<message>
<source>Cancel</source>
<translation>Cancelar</translation>
</message>
<message>
<source>Cancel analysis</source>
<translation>Cancelar el análisis</translation>
</message>
<message>
<source>Cancelled.</source>
<translation>Cancelado.</translation>
</message>
<message>
<source>Cases</source>
<translation>Casos</translation>
</message>
<message>
<source>Centre boss diameter</source>
<translation>Diámetro del cubo central</translation>
</message>
<message>
<source>Centre of gravity</source>
<translation>Centro de gravedad</translation>
</message>
<message>
<source>Centre pin 1</source>
<translation>Bulón central 1</translation>
</message>
<message>
<source>Centre pin 2</source>
<translation>Bulón central 2</translation>
</message>
<message>
<source>Centre pin 3</source>
<translation>Bulón central 3</translation>
</message>
<message>
<source>Centre pin 4</source>
<translation>Bulón central 4</translation>
</message>
<message>
<source>Centre pin 5</source>
<translation>Bulón central 5</translation>
</message>
<message>
<source>Centre pin 6</source>
<translation>Bulón central 6</translation>
</message>
<message>
<source>Centre pin diameter</source>
<translation>Diámetro del bulón central</translation>
</message>
<message>
<source>Change item</source>
<translation>Cambiar elemento</translation>
</message>
<message>
<source>Change item…</source>
<translation>Cambiar elemento…</translation>
</message>
<message>
<source>Changes the machine's parameters, and checks the frame as you go.</source>
<translation>Cambia los parámetros de la máquina y comprueba la estructura sobre la marcha.</translation>
</message>
<message>
<source>Changes to the rule set's values, such as dynamic_factor: 1.2.</source>
<translation>Cambios en los valores de la normativa, como dynamic_factor: 1.2.</translation>
</message>
<message>
<source>Changes to the rule set's values, such as wind_speed: 16.</source>
<translation>Cambios en los valores de la normativa, como wind_speed: 16.</translation>
</message>
<message>
<source>Changes to the sequence, such as HOLD + DOWN: none, or LIFT + DOWN: LOWER.</source>
<translation>Cambios en la secuencia, como HOLD + DOWN: none, o LIFT + DOWN: LOWER.</translation>
</message>
<message>
<source>Charts the permissible load against height or outreach.</source>
<translation>Traza la carga admisible frente a la altura o el alcance.</translation>
</message>
<message>
<source>Chassis</source>
<translation>Chasis</translation>
</message>
<message>
<source>Chassis length</source>
<translation>Longitud del chasis</translation>
</message>
<message>
<source>Chassis rail section</source>
<translation>Perfil del larguero del chasis</translation>
</message>
<message>
<source>Chassis weld throat</source>
<translation>Garganta de soldadura del chasis</translation>
</message>
<message>
<source>Chassis width</source>
<translation>Anchura del chasis</translation>
</message>
<message>
<source>Check</source>
<translation>Comprobación</translation>
</message>
<message>
<source>Check the frame after each edit</source>
<translation>Comprobar la estructura tras cada cambio</translation>
</message>
<message>
<source>Check valve loss</source>
<translation>Pérdida en el antirretorno</translation>
</message>
<message>
<source>Choose a stock size, or type any other.</source>
<translation>Elija una medida de catálogo, o escriba cualquier otra.</translation>
</message>
<message>
<source>Choose one position and one combination to see the deformation.</source>
<translation>Elija una posición y una combinación para ver la deformada.</translation>
</message>
<message>
<source>Choose the last of the objects that are built on the body.</source>
<translation>Elija el último de los objetos construidos sobre el cuerpo.</translation>
</message>
<message>
<source>Chooses how fine the meshes are, and how they are solved.</source>
<translation>Elige la finura de las mallas y cómo se resuelven.</translation>
</message>
<message>
<source>Chooses the rule set, and changes its factors and limits.</source>
<translation>Elige la normativa y cambia sus coeficientes y límites.</translation>
</message>
<message>
<source>Chooses which checks are labelled on the model.</source>
<translation>Elige qué comprobaciones se etiquetan en el modelo.</translation>
</message>
<message>
<source>Choosing a row shows the check's place alone, with the pose, loads and stress of its case.</source>
<translation>Al elegir una fila se muestra solo el lugar de la comprobación, con la postura, las cargas y la tensión de su caso.</translation>
</message>
<message>
<source>Clause</source>
<translation>Apartado</translation>
</message>
<message>
<source>Clearance</source>
<translation>Holgura</translation>
</message>
<message>
<source>Click a piece or a pin in the model, or choose any item here.</source>
<translation>Pulse una pieza o un bulón del modelo, o elija aquí cualquier elemento.</translation>
</message>
<message>
<source>Closed height</source>
<translation>Altura plegada</translation>
</message>
<message>
<source>Closed length less stroke: piston, gland and eyes.</source>
<translation>Longitud cerrado menos carrera: pistón, tapa guía y ojos.</translation>
</message>
<message>
<source>Closed rise</source>
<translation>Altura plegada</translation>
</message>
<message>
<source>Coarse</source>
<translation>Gruesa</translation>
</message>
<message>
<source>Combination</source>
<translation>Combinación</translation>
</message>
<message>
<source>Combinations</source>
<translation>Combinaciones</translation>
</message>
<message>
<source>Combinations to add or change, such as gust: class B, weight 1, payload 1, wind 2.</source>
<translation>Combinaciones que añadir o cambiar, como gust: class B, weight 1, payload 1, wind 2.</translation>
</message>
<message>
<source>Combinations to add or change, such as shunted: class A, payload 1, side_force 3.</source>
<translation>Combinaciones que se añaden o cambian, como empujada: class A, payload 1, side_force 3.</translation>
</message>
<message>
<source>Commercial figures, such as margin: 12%. The names are assembly_hours, commissioning_hours, commercial, margin, vat, units_per_year, years, inflation, tax, discount_rate.</source>
<translation>Cifras comerciales, como margin: 12%. Los nombres son assembly_hours, commissioning_hours, commercial, margin, vat, units_per_year, years, inflation, tax, discount_rate.</translation>
</message>
<message>
<source>Compare with a run…</source>
<translation>Comparar con un análisis…</translation>
</message>
<message>
<source>Compare with an earlier run</source>
<translation>Comparar con un análisis anterior</translation>
</message>
<message>
<source>Comparing the runs</source>
<translation>Comparando los análisis</translation>
</message>
<message>
<source>Connecting</source>
<translation>Conectando</translation>
</message>
<message>
<source>Contact edge factor</source>
<translation>Factor de borde del contacto</translation>
</message>
<message>
<source>Contact evenness factor</source>
<translation>Factor de reparto del contacto</translation>
</message>
<message>
<source>Containing</source>
<translation>Que contenga</translation>
</message>
<message>
<source>Control</source>
<translation>Mando</translation>
</message>
<message>
<source>Control sequence</source>
<translation>Secuencia de mando</translation>
</message>
<message>
<source>Control sequence…</source>
<translation>Secuencia de mando…</translation>
</message>
<message>
<source>Converting</source>
<translation>Convirtiendo</translation>
</message>
<message>
<source>Copies</source>
<translation>Copias</translation>
</message>
<message>
<source>Cost</source>
<translation>Coste</translation>
</message>
<message>
<source>Costs</source>
<translation>Costes</translation>
</message>
<message>
<source>Counterweight</source>
<translation>Contrapeso</translation>
</message>
<message>
<source>Counterweight length</source>
<translation>Longitud del contrapeso</translation>
</message>
<message>
<source>Counterweight width</source>
<translation>Anchura del contrapeso</translation>
</message>
<message>
<source>Crank reach</source>
<translation>Alcance de la manivela</translation>
</message>
<message>
<source>Crank rise</source>
<translation>Altura de la manivela</translation>
</message>
<message>
<source>Crank thickness</source>
<translation>Espesor de la manivela</translation>
</message>
<message>
<source>Cross member depth</source>
<translation>Canto de los travesaños</translation>
</message>
<message>
<source>Cross member pitch</source>
<translation>Paso de los travesaños</translation>
</message>
<message>
<source>Cross member section</source>
<translation>Perfil de los travesaños</translation>
</message>
<message>
<source>Cross member thickness</source>
<translation>Espesor de los travesaños</translation>
</message>
<message>
<source>Cross members</source>
<translation>Travesaños</translation>
</message>
<message>
<source>Cut hole or opening…</source>
<translation>Cortar agujero o abertura…</translation>
</message>
<message>
<source>Cuts a round hole in the clicked face, or the selected sketch.</source>
<translation>Corta un agujero redondo en la cara señalada, o el croquis seleccionado.</translation>
</message>
<message>
<source>Cv of the open flow valves; 0 sizes them to lose 5 bar at the most.</source>
<translation>Cv de las válvulas de caudal abiertas; 0 las dimensiona para perder 5 bar como máximo.</translation>
</message>
<message>
<source>Cycles</source>
<translation>Ciclos</translation>
</message>
<message>
<source>Cylinder</source>
<translation>Cilindro</translation>
</message>
<message>
<source>Cylinder beam section</source>
<translation>Perfil del travesaño de cilindros</translation>
</message>
<message>
<source>Cylinder bore</source>
<translation>Diámetro del cilindro</translation>
</message>
<message>
<source>Cylinder count</source>
<translation>Número de cilindros</translation>
</message>
<message>
<source>Cylinder dead length</source>
<translation>Longitud muerta del cilindro</translation>
</message>
<message>
<source>Cylinder efficiency</source>
<translation>Rendimiento del cilindro</translation>
</message>
<message>
<source>Cylinder eye width</source>
<translation>Anchura del ojo del cilindro</translation>
</message>
<message>
<source>Cylinder foot at</source>
<translation>Posición del pie del cilindro</translation>
</message>
<message>
<source>Cylinder foot offset</source>
<translation>Desplazamiento del pie del cilindro</translation>
</message>
<message>
<source>Cylinder foot on</source>
<translation>Pie del cilindro en</translation>
</message>
<message>
<source>Cylinder foot stage</source>
<translation>Etapa del pie del cilindro</translation>
</message>
<message>
<source>Cylinder head at</source>
<translation>Posición de la cabeza del cilindro</translation>
</message>
<message>
<source>Cylinder head offset</source>
<translation>Desplazamiento de la cabeza del cilindro</translation>
</message>
<message>
<source>Cylinder head on</source>
<translation>Cabeza del cilindro en</translation>
</message>
<message>
<source>Cylinder head stage</source>
<translation>Etapa de la cabeza del cilindro</translation>
</message>
<message>
<source>Cylinder pin diameter</source>
<translation>Diámetro del bulón del cilindro</translation>
</message>
<message>
<source>Cylinder rod</source>
<translation>Vástago del cilindro</translation>
</message>
<message>
<source>Cylinder spacing</source>
<translation>Separación de cilindros</translation>
</message>
<message>
<source>Cylinder wall</source>
<translation>Pared del cilindro</translation>
</message>
<message>
<source>Cylinders</source>
<translation>Cilindros</translation>
</message>
<message>
<source>Daily distance</source>
<translation>Recorrido diario</translation>
</message>
<message>
<source>Daily lifts</source>
<translation>Elevaciones diarias</translation>
</message>
<message>
<source>Dask scheduler</source>
<translation>Planificador de Dask</translation>
</message>
<message>
<source>Deck</source>
<translation>Tablero</translation>
</message>
<message>
<source>Deck beam section</source>
<translation>Perfil del travesaño del tablero</translation>
</message>
<message>
<source>Deck rail section</source>
<translation>Perfil del larguero del tablero</translation>
</message>
<message>
<source>Deck track section</source>
<translation>Perfil de las guías del tablero</translation>
</message>
<message>
<source>Deck weld throat</source>
<translation>Garganta de las soldaduras del tablero</translation>
</message>
<message>
<source>Deflection</source>
<translation>Flecha</translation>
</message>
<message>
<source>Deformation scale</source>
<translation>Escala de la deformada</translation>
</message>
<message>
<source>Depth</source>
<translation>Profundidad</translation>
</message>
<message>
<source>Description</source>
<translation>Descripción</translation>
</message>
<message>
<source>Development</source>
<translation>Desarrollo</translation>
</message>
<message>
<source>Diameter</source>
<translation>Diámetro</translation>
</message>
<message>
<source>Direct: CalculiX, case by case</source>
<translation>Directo: CalculiX, caso por caso</translation>
</message>
<message>
<source>Directional valve loss</source>
<translation>Pérdida en la válvula direccional</translation>
</message>
<message>
<source>Displacement</source>
<translation>Desplazamiento</translation>
</message>
<message>
<source>Doctor</source>
<translation>Diagnóstico</translation>
</message>
<message>
<source>Double-click a value to change it, and empty it to restore it. A mark shows an unconfirmed one.</source>
<translation>Haga doble clic en un valor para cambiarlo, y bórrelo para restaurarlo. Una marca señala los no confirmados.</translation>
</message>
<message>
<source>Doubler</source>
<translation>Refuerzo</translation>
</message>
<message>
<source>Draw one case, or the buckling modes, deformed.</source>
<translation>Dibujar deformados un caso o los modos de pandeo.</translation>
</message>
<message>
<source>Draw the centre of gravity and the tipping lines.</source>
<translation>Dibujar el centro de gravedad y las líneas de vuelco.</translation>
</message>
<message>
<source>Draw the deformation</source>
<translation>Dibujar la deformada</translation>
</message>
<message>
<source>Drawing</source>
<translation>Dibujando</translation>
</message>
<message>
<source>Draws stress, displacement or buckling modes on the machine.</source>
<translation>Dibuja sobre la máquina la tensión, el desplazamiento o los modos de pandeo.</translation>
</message>
<message>
<source>Drive</source>
<translation>Tracción</translation>
</message>
<message>
<source>Drive efficiency</source>
<translation>Rendimiento de la tracción</translation>
</message>
<message>
<source>Drive motor power</source>
<translation>Potencia de los motores de tracción</translation>
</message>
<message>
<source>Drive motor speed</source>
<translation>Régimen del motor de tracción</translation>
</message>
<message>
<source>Drive pressure</source>
<translation>Presión de tracción</translation>
</message>
<message>
<source>Drive slope</source>
<translation>Pendiente superable</translation>
</message>
<message>
<source>Drive speed</source>
<translation>Velocidad de traslación</translation>
</message>
<message>
<source>Driven on the level, on that same charge.</source>
<translation>Recorrido en llano con esa misma carga de batería.</translation>
</message>
<message>
<source>Driven wheels</source>
<translation>Ruedas motrices</translation>
</message>
<message>
<source>Driving hours</source>
<translation>Horas de traslación</translation>
</message>
<message>
<source>Duty</source>
<translation>Servicio</translation>
</message>
<message>
<source>Duty cycle</source>
<translation>Ciclo de trabajo</translation>
</message>
<message>
<source>Dynamic factor</source>
<translation>Coeficiente dinámico</translation>
</message>
<message>
<source>Dynamic rating C of a wheel's ball bearing.</source>
<translation>Capacidad dinámica C del rodamiento de bolas de una rueda.</translation>
</message>
<message>
<source>Dynamic share</source>
<translation>Fracción dinámica</translation>
</message>
<message>
<source>E is this far above C.</source>
<translation>E está esto por encima de C.</translation>
</message>
<message>
<source>E is this far ahead of C.</source>
<translation>E está adelantado esto respecto de C.</translation>
</message>
<message>
<source>Each of the two lugs at a pin.</source>
<translation>Cada una de las dos orejetas de un bulón.</translation>
</message>
<message>
<source>Each of the two plates at a cylinder's eye.</source>
<translation>Cada una de las dos chapas junto al ojo de un cilindro.</translation>
</message>
<message>
<source>Edit feature…</source>
<translation>Editar elemento…</translation>
</message>
<message>
<source>Edit machine</source>
<translation>Editar máquina</translation>
</message>
<message>
<source>Edit machine…</source>
<translation>Editar máquina…</translation>
</message>
<message>
<source>Eigen buckling</source>
<translation>Pandeo lineal</translation>
</message>
<message>
<source>Eigen factor</source>
<translation>Factor de pandeo lineal</translation>
</message>
<message>
<source>Empty: {mass}</source>
<translation>En vacío: {mass}</translation>
</message>
<message>
<source>End pin 1</source>
<translation>Bulón de extremo 1</translation>
</message>
<message>
<source>End pin 2</source>
<translation>Bulón de extremo 2</translation>
</message>
<message>
<source>End pin 3</source>
<translation>Bulón de extremo 3</translation>
</message>
<message>
<source>End pin 4</source>
<translation>Bulón de extremo 4</translation>
</message>
<message>
<source>End pin 5</source>
<translation>Bulón de extremo 5</translation>
</message>
<message>
<source>End pin 6</source>
<translation>Bulón de extremo 6</translation>
</message>
<message>
<source>Equipment</source>
<translation>Equipo</translation>
</message>
<message>
<source>Equipment height</source>
<translation>Altura del equipo</translation>
</message>
<message>
<source>Equipment mass</source>
<translation>Masa del equipo</translation>
</message>
<message>
<source>Equipment wind</source>
<translation>Viento sobre el equipo</translation>
</message>
<message>
<source>Esc in the table shows the whole machine.</source>
<translation>Esc en la tabla muestra toda la máquina.</translation>
</message>
<message>
<source>Export</source>
<translation>Exportar</translation>
</message>
<message>
<source>Export CalculiX input</source>
<translation>Exportar entrada de CalculiX</translation>
</message>
<message>
<source>Export CalculiX input…</source>
<translation>Exportar entrada de CalculiX…</translation>
</message>
<message>
<source>Export STEP</source>
<translation>Exportar STEP</translation>
</message>
<message>
<source>Export STEP…</source>
<translation>Exportar STEP…</translation>
</message>
<message>
<source>Export bill of materials</source>
<translation>Exportar lista de materiales</translation>
</message>
<message>
<source>Export bill of materials…</source>
<translation>Exportar lista de materiales…</translation>
</message>
<message>
<source>Export design file</source>
<translation>Exportar archivo de diseño</translation>
</message>
<message>
<source>Export design file…</source>
<translation>Exportar archivo de diseño…</translation>
</message>
<message>
<source>Export drawings</source>
<translation>Exportar planos</translation>
</message>
<message>
<source>Export drawings…</source>
<translation>Exportar planos…</translation>
</message>
<message>
<source>Export to ParaView</source>
<translation>Exportar a ParaView</translation>
</message>
<message>
<source>Export to ParaView…</source>
<translation>Exportar a ParaView…</translation>
</message>
<message>
<source>Extension</source>
<translation>Extensión</translation>
</message>
<message>
<source>Extension load</source>
<translation>Carga de la extensión</translation>
</message>
<message>
<source>Extra positions</source>
<translation>Posiciones adicionales</translation>
</message>
<message>
<source>F is this far above E, and H above G.</source>
<translation>F está esto por encima de E, y H de G.</translation>
</message>
<message>
<source>F is this far ahead of E, and H of G.</source>
<translation>F está adelantado esto respecto de E, y H de G.</translation>
</message>
<message>
<source>FAIL</source>
<translation>FALLA</translation>
</message>
<message>
<source>FE checks</source>
<translation>Comprobaciones por EF</translation>
</message>
<message>
<source>FEA</source>
<translation>MEF</translation>
</message>
<message>
<source>Factor</source>
<translation>Coeficiente</translation>
</message>
<message>
<source>Fast: CalculiX for the governing cases</source>
<translation>Rápido: CalculiX en los casos determinantes</translation>
</message>
<message>
<source>Fatigue</source>
<translation>Fatiga</translation>
</message>
<message>
<source>Fatigue dynamic factor</source>
<translation>Coeficiente dinámico de fatiga</translation>
</message>
<message>
<source>Fatigue factor</source>
<translation>Coeficiente de fatiga</translation>
</message>
<message>
<source>Fatigue method</source>
<translation>Método de fatiga</translation>
</message>
<message>
<source>Fault safety</source>
<translation>Seguridad en caso de fallo</translation>
</message>
<message>
<source>Features</source>
<translation>Elementos propios</translation>
</message>
<message>
<source>Feet or wheels under each rail.</source>
<translation>Pies o ruedas bajo cada larguero.</translation>
</message>
<message>
<source>Filter</source>
<translation>Filtrar</translation>
</message>
<message>
<source>Find</source>
<translation>Buscar</translation>
</message>
<message>
<source>Find a fix</source>
<translation>Buscar una corrección</translation>
</message>
<message>
<source>Finds a light or cheap design for the machine's duty that passes every check.</source>
<translation>Busca un diseño ligero o barato para el servicio de la máquina que cumpla todas las comprobaciones.</translation>
</message>
<message>
<source>Finds the permissible load against the floor's height, or against a boom's outreach.</source>
<translation>Halla la carga admisible frente a la altura del piso o al alcance de la pluma.</translation>
</message>
<message>
<source>Fine</source>
<translation>Fina</translation>
</message>
<message>
<source>Finger gap</source>
<translation>Holgura para los dedos</translation>
</message>
<message>
<source>Finish this step</source>
<translation>Terminar este paso</translation>
</message>
<message>
<source>Finished. Close the task panel to see the results.</source>
<translation>Terminado. Cierre el panel de tareas para ver los resultados.</translation>
</message>
<message>
<source>First click a face or an edge of one welded body.</source>
<translation>Señale primero una cara o una arista de un solo cuerpo soldado.</translation>
</message>
<message>
<source>First select a sketch, and if you like the face that the plate stands on.</source>
<translation>Seleccione primero un croquis y, si quiere, la cara en la que se apoya la chapa.</translation>
</message>
<message>
<source>First select your solid, and if you like a face of the body that it is for.</source>
<translation>Seleccione primero su sólido y, si quiere, una cara del cuerpo al que va.</translation>
</message>
<message>
<source>Flat shape factor</source>
<translation>Coeficiente de forma de superficies planas</translation>
</message>
<message>
<source>Flat tyre drop</source>
<translation>Descenso por pinchazo</translation>
</message>
<message>
<source>Floor height</source>
<translation>Altura del piso</translation>
</message>
<message>
<source>Flow settings</source>
<translation>Ajustes de caudal</translation>
</message>
<message>
<source>Flow valve coefficient</source>
<translation>Coeficiente de las válvulas de caudal</translation>
</message>
<message>
<source>Flow valves set by hand, such as lift: 20 l/min, or lift retract: 12 l/min.</source>
<translation>Válvulas de caudal ajustadas a mano, como lift: 20 l/min, o lift retract: 12 l/min.</translation>
</message>
<message>
<source>Folder</source>
<translation>Carpeta</translation>
</message>
<message>
<source>Foot tube diameter</source>
<translation>Diámetro del tubo inferior</translation>
</message>
<message>
<source>For half a turn of the basket.</source>
<translation>Para media vuelta de la cesta.</translation>
</message>
<message>
<source>Fork lap</source>
<translation>Solape de la horquilla</translation>
</message>
<message>
<source>Fork lift factor</source>
<translation>Factor de elevación con horquillas</translation>
</message>
<message>
<source>Fork pocket section</source>
<translation>Perfil de los tubos para las horquillas</translation>
</message>
<message>
<source>Fork share</source>
<translation>Parte sobre las horquillas</translation>
</message>
<message>
<source>Fork thickness</source>
<translation>Espesor de la horquilla</translation>
</message>
<message>
<source>Found through the FEM preferences and PATH</source>
<translation>Se busca en las preferencias de FEM y en PATH</translation>
</message>
<message>
<source>Four upright jacks, on which it stands to work.</source>
<translation>Cuatro gatos verticales, sobre los que trabaja.</translation>
</message>
<message>
<source>Frame</source>
<translation>Estructura</translation>
</message>
<message>
<source>Frame checks</source>
<translation>Comprobaciones del modelo de barras</translation>
</message>
<message>
<source>Frame weld throat</source>
<translation>Garganta de las demás soldaduras</translation>
</message>
<message>
<source>Frame, as edited</source>
<translation>Estructura actual</translation>
</message>
<message>
<source>FreeCAD wrote nothing.</source>
<translation>FreeCAD no escribió nada.</translation>
</message>
<message>
<source>From A to C, and from B to D.</source>
<translation>De A a C, y de B a D.</translation>
</message>
<message>
<source>From B to their end.</source>
<translation>De B a su final.</translation>
</message>
<message>
<source>From B to their start.</source>
<translation>De B a su inicio.</translation>
</message>
<message>
<source>From D back along the lower arm to M.</source>
<translation>Desde D hacia atrás por el brazo inferior hasta M.</translation>
</message>
<message>
<source>From D back along the lower arm to P.</source>
<translation>Desde D hacia atrás por el brazo inferior hasta P.</translation>
</message>
<message>
<source>From E to L, in line with the upper tie.</source>
<translation>De E a L, en línea con el tirante superior.</translation>
</message>
<message>
<source>From F back along the upper arm to Q.</source>
<translation>Desde F hacia atrás por el brazo superior hasta Q.</translation>
</message>
<message>
<source>From G to E, and from H to F.</source>
<translation>De G a E, y de H a F.</translation>
</message>
<message>
<source>From H along the boom to R.</source>
<translation>Desde H por la pluma hasta R.</translation>
</message>
<message>
<source>From H to its mouth J.</source>
<translation>De H a su boca J.</translation>
</message>
<message>
<source>From H to their end.</source>
<translation>De H a su final.</translation>
</message>
<message>
<source>From H to their start.</source>
<translation>De H a su inicio.</translation>
</message>
<message>
<source>From I back along the boom to that cylinder's foot.</source>
<translation>Desde I hacia atrás por la pluma hasta el pie de ese cilindro.</translation>
</message>
<message>
<source>From I to the levelling cylinder's head.</source>
<translation>De I a la cabeza del cilindro de nivelación.</translation>
</message>
<message>
<source>From a kingpin to its link.</source>
<translation>De un pivote a su bieleta.</translation>
</message>
<message>
<source>From a kingpin to the middle of its tyre; 0 takes the least.</source>
<translation>Del pivote al centro de su neumático; 0 toma el mínimo.</translation>
</message>
<message>
<source>From a rail's end to its first support.</source>
<translation>Del extremo de un larguero a su primer apoyo.</translation>
</message>
<message>
<source>From level; negative is below it.</source>
<translation>Desde la horizontal; negativo es por debajo.</translation>
</message>
<message>
<source>From lock to lock.</source>
<translation>De tope a tope.</translation>
</message>
<message>
<source>From pin H to pin I, extended.</source>
<translation>Del bulón H al bulón I, extendida.</translation>
</message>
<message>
<source>From pin to pin.</source>
<translation>De bulón a bulón.</translation>
</message>
<message>
<source>From that pin along the boom to the cylinder's head.</source>
<translation>Desde ese bulón por la pluma hasta la cabeza del cilindro.</translation>
</message>
<message>
<source>From the actuator to under the floor.</source>
<translation>Del actuador hasta debajo del piso.</translation>
</message>
<message>
<source>From the arms to the tracks, and to the cylinders.</source>
<translation>De los brazos a las guías, y a los cilindros.</translation>
</message>
<message>
<source>From the boom's pin to the foot of its cylinder.</source>
<translation>Del bulón de la pluma al pie de su cilindro.</translation>
</message>
<message>
<source>From the boom's tip to the levelling cylinder's head.</source>
<translation>De la punta de la pluma a la cabeza del cilindro de nivelación.</translation>
</message>
<message>
<source>From the centre pin back to the head pin, closed. 0 takes the best place that fits.</source>
<translation>Del bulón central hacia atrás hasta el bulón del vástago, con la mesa plegada. Con 0 se toma la mejor posición que quepa.</translation>
</message>
<message>
<source>From the centre pin up to the head pin, closed. 0 takes the best place that fits.</source>
<translation>Del bulón central hacia arriba hasta el bulón del vástago, con la mesa plegada. Con 0 se toma la mejor posición que quepa.</translation>
</message>
<message>
<source>From the corner, along the first face.</source>
<translation>Desde el rincón, a lo largo de la primera cara.</translation>
</message>
<message>
<source>From the corner, along the other face.</source>
<translation>Desde el rincón, a lo largo de la otra cara.</translation>
</message>
<message>
<source>From the end of the deck to its hinge.</source>
<translation>Del extremo del tablero a su articulación.</translation>
</message>
<message>
<source>From the floor to the harness anchors on the posts.</source>
<translation>Del piso a los anclajes de arnés de los postes.</translation>
</message>
<message>
<source>From the floor to the middle of the mid rail.</source>
<translation>Del piso al centro del listón intermedio.</translation>
</message>
<message>
<source>From the floor to the top of the raised deck.</source>
<translation>Del suelo a la cara superior del tablero elevado.</translation>
</message>
<message>
<source>From the floor to the top of the top rail.</source>
<translation>Del piso a la cara superior del pasamanos.</translation>
</message>
<message>
<source>From the ground to the raised floor, on wheels.</source>
<translation>Del suelo al piso elevado, sobre ruedas.</translation>
</message>
<message>
<source>From the ground to the raised floor.</source>
<translation>Del suelo al piso elevado.</translation>
</message>
<message>
<source>From the ground to the stowed floor.</source>
<translation>Del suelo al piso recogido.</translation>
</message>
<message>
<source>From the kingpins to the tie rod.</source>
<translation>De los pivotes a la barra de acoplamiento.</translation>
</message>
<message>
<source>From the knee along the lower arm to the cylinders.</source>
<translation>Desde el codo por el brazo inferior hasta los cilindros.</translation>
</message>
<message>
<source>From the knee along the upper arm to the cylinders.</source>
<translation>Desde el codo por el brazo superior hasta los cilindros.</translation>
</message>
<message>
<source>From the left jacks to the right ones; 0 follows the track.</source>
<translation>De los gatos izquierdos a los derechos; 0 sigue la vía.</translation>
</message>
<message>
<source>From the pit's floor to the top of the closed deck.</source>
<translation>Del fondo del foso a la cara superior del tablero plegado.</translation>
</message>
<message>
<source>From the pump to an actuator, and as much back.</source>
<translation>De la bomba a un actuador, y otro tanto de vuelta.</translation>
</message>
<message>
<source>From the rear jacks to the front ones; 0 takes the rails' ends.</source>
<translation>De los gatos traseros a los delanteros; 0 toma los extremos de los largueros.</translation>
</message>
<message>
<source>From the ring back to the counterweight.</source>
<translation>De la corona hacia atrás hasta el contrapeso.</translation>
</message>
<message>
<source>From the roll-out deck's floor to the top of the top rails.</source>
<translation>Del piso de la extensión a lo alto de los pasamanos.</translation>
</message>
<message>
<source>From the side of the deck to the backs of its tracks.</source>
<translation>Del costado del tablero al dorso de sus guías.</translation>
</message>
<message>
<source>From the side of the deck to the rail's middle.</source>
<translation>Del costado del tablero al centro del larguero.</translation>
</message>
<message>
<source>From the slewing axis back to pin A.</source>
<translation>Del eje de giro hacia atrás hasta el bulón A.</translation>
</message>
<message>
<source>From the slewing axis to the floor's far edge.</source>
<translation>Del eje de giro al borde exterior del piso.</translation>
</message>
<message>
<source>From the top of the deck.</source>
<translation>Desde la cara superior del tablero.</translation>
</message>
<message>
<source>From {low} to {high}.</source>
<translation>De {low} a {high}.</translation>
</message>
<message>
<source>Front axle</source>
<translation>Eje delantero</translation>
</message>
<message>
<source>Full lifts with the rated load, on one charge.</source>
<translation>Elevaciones completas con la carga nominal, con una carga de batería.</translation>
</message>
<message>
<source>Further manual force</source>
<translation>Fuerza manual adicional</translation>
</message>
<message>
<source>Further positions by name and floor height, such as doorway: 4.2 m.</source>
<translation>Más posiciones, por nombre y altura del piso, como doorway: 4.2 m.</translation>
</message>
<message>
<source>Gear ratio</source>
<translation>Relación de reducción</translation>
</message>
<message>
<source>General</source>
<translation>General</translation>
</message>
<message>
<source>Gives one piece, weld or pin its own size or material.</source>
<translation>Da a una pieza, soldadura o bulón su propia medida o material.</translation>
</message>
<message>
<source>Gives this check's piece, weld or pin its own size or material.</source>
<translation>Da a la pieza, soldadura o bulón de esta comprobación su propia medida o material.</translation>
</message>
<message>
<source>Go to the place</source>
<translation>Ir al punto</translation>
</message>
<message>
<source>Governing: {check}</source>
<translation>Determinante: {check}</translation>
</message>
<message>
<source>Greatest anchor height</source>
<translation>Altura máxima de anclaje</translation>
</message>
<message>
<source>Greatest first step</source>
<translation>Altura máxima del primer peldaño</translation>
</message>
<message>
<source>Greatest patch</source>
<translation>Huella máxima</translation>
</message>
<message>
<source>Greatest rail gap</source>
<translation>Hueco máximo entre barras</translation>
</message>
<message>
<source>Greatest step pitch</source>
<translation>Paso máximo de los peldaños</translation>
</message>
<message>
<source>Ground clearance</source>
<translation>Altura libre al suelo</translation>
</message>
<message>
<source>Ground pressure limit</source>
<translation>Presión admisible del terreno</translation>
</message>
<message>
<source>Guard clearance</source>
<translation>Altura libre bajo los protectores</translation>
</message>
<message>
<source>Guard friction</source>
<translation>Rozamiento del protector antibaches</translation>
</message>
<message>
<source>Guard thickness</source>
<translation>Espesor de los protectores</translation>
</message>
<message>
<source>Guardrail</source>
<translation>Barandilla</translation>
</message>
<message>
<source>Guardrail height</source>
<translation>Altura de la barandilla</translation>
</message>
<message>
<source>Guardrail section</source>
<translation>Perfil de la barandilla</translation>
</message>
<message>
<source>Guardrail weld throat</source>
<translation>Garganta de soldadura de la barandilla</translation>
</message>
<message>
<source>Gusset</source>
<translation>Cartela</translation>
</message>
<message>
<source>Head tube section</source>
<translation>Perfil del tubo de la cabeza</translation>
</message>
<message>
<source>Head wall thickness</source>
<translation>Espesor de pared de la cabeza</translation>
</message>
<message>
<source>Height</source>
<translation>Altura</translation>
</message>
<message>
<source>Height of each stage when closed, pivot to pivot.</source>
<translation>Altura de cada etapa plegada, entre articulaciones.</translation>
</message>
<message>
<source>Heights analysed, from closed to raised, each with the deck in and out.</source>
<translation>Alturas analizadas, de cerrada a elevada, cada una con la extensión dentro y fuera.</translation>
</message>
<message>
<source>Highest boom angle</source>
<translation>Ángulo máximo de la pluma</translation>
</message>
<message>
<source>Highest jib angle</source>
<translation>Ángulo máximo del plumín</translation>
</message>
<message>
<source>Hinge and roller pins, and those between stages.</source>
<translation>Bulones de articulación y de rodillo, y los que unen las tijeras.</translation>
</message>
<message>
<source>Hinge inset</source>
<translation>Retranqueo de la articulación</translation>
</message>
<message>
<source>Hoisting base</source>
<translation>Base del coeficiente de elevación</translation>
</message>
<message>
<source>Hoisting slope</source>
<translation>Pendiente del coeficiente de elevación</translation>
</message>
<message>
<source>Holding valve loss</source>
<translation>Pérdida en la válvula de retención</translation>
</message>
<message>
<source>Hole</source>
<translation>Agujero</translation>
</message>
<message>
<source>Hose bore</source>
<translation>Diámetro de manguera</translation>
</message>
<message>
<source>Hose length</source>
<translation>Longitud de manguera</translation>
</message>
<message>
<source>Hose rating</source>
<translation>Presión nominal de manguera</translation>
</message>
<message>
<source>Hoses and valves</source>
<translation>Mangueras y válvulas</translation>
</message>
<message>
<source>Hours of driving in the machine's life.</source>
<translation>Horas de traslación en la vida de la máquina.</translation>
</message>
<message>
<source>Hours of slewing in its life.</source>
<translation>Horas de giro en su vida.</translation>
</message>
<message>
<source>How far a fork's plates lie along their tube.</source>
<translation>Cuánto solapan las placas de una horquilla con su tubo.</translation>
</message>
<message>
<source>How far the U laps the tube.</source>
<translation>Cuánto solapa la U con el tubo.</translation>
</message>
<message>
<source>How far the basket turns either way.</source>
<translation>Cuánto gira la cesta a cada lado.</translation>
</message>
<message>
<source>How far the inner boom slides.</source>
<translation>Cuánto desliza la pluma interior.</translation>
</message>
<message>
<source>How far the jacks lift the tyres off the ground.</source>
<translation>Cuánto separan los gatos los neumáticos del suelo.</translation>
</message>
<message>
<source>How far the lower links rise from level.</source>
<translation>Cuánto suben las barras inferiores desde la horizontal.</translation>
</message>
<message>
<source>How far the trip frame can rise before it meets the skirt.</source>
<translation>Lo que puede subir el marco de seguridad antes de tocar el faldón.</translation>
</message>
<message>
<source>How far the turret's tail may swing beyond the tyres' sides.</source>
<translation>Cuánto puede sobresalir de los neumáticos la cola de la torreta al girar.</translation>
</message>
<message>
<source>How far they lie along the tube.</source>
<translation>Cuánto solapan con el tubo.</translation>
</message>
<message>
<source>How fine the parts' meshes are.</source>
<translation>Finura de las mallas de las piezas.</translation>
</message>
<message>
<source>How it holds pin C.</source>
<translation>Cómo sujeta el bulón C.</translation>
</message>
<message>
<source>How many may ride.</source>
<translation>Cuántas pueden subir.</translation>
</message>
<message>
<source>How many may then ride.</source>
<translation>Cuántas personas pueden subir entonces.</translation>
</message>
<message>
<source>How many meshers or solvers run side by side.</source>
<translation>Cuántos malladores o solucionadores trabajan a la vez.</translation>
</message>
<message>
<source>How many, the ends included.</source>
<translation>Cuántos, incluidos los extremos.</translation>
</message>
<message>
<source>How the parts' cases are solved.</source>
<translation>Cómo se resuelven los casos de las piezas.</translation>
</message>
<message>
<source>Hub plate thickness</source>
<translation>Espesor de la placa del cubo</translation>
</message>
<message>
<source>Hydraulic power over shaft power.</source>
<translation>Potencia hidráulica entre potencia en el eje.</translation>
</message>
<message>
<source>INCOMPLETE</source>
<translation>INCOMPLETO</translation>
</message>
<message>
<source>Import design file</source>
<translation>Importar archivo de diseño</translation>
</message>
<message>
<source>Import design file…</source>
<translation>Importar archivo de diseño…</translation>
</message>
<message>
<source>Imported {path}</source>
<translation>Se importó {path}</translation>
</message>
<message>
<source>In ampere hours; 0 chooses a standard size.</source>
<translation>En amperios hora; 0 elige un tamaño normalizado.</translation>
</message>
<message>
<source>In compression; cast nylon.</source>
<translation>A compresión; poliamida colada.</translation>
</message>
<message>
<source>In formulas and design files: {key}</source>
<translation>En fórmulas y archivos de diseño: {key}</translation>
</message>
<message>
<source>In the worm's axial section.</source>
<translation>En la sección axial del sinfín.</translation>
</message>
<message>
<source>In volts.</source>
<translation>En voltios.</translation>
</message>
<message>
<source>Indoors there is no wind.</source>
<translation>En interior no hay viento.</translation>
</message>
<message>
<source>Inner arm 1</source>
<translation>Brazo interior 1</translation>
</message>
<message>
<source>Inner arm 2</source>
<translation>Brazo interior 2</translation>
</message>
<message>
<source>Inner arm 3</source>
<translation>Brazo interior 3</translation>
</message>
<message>
<source>Inner arm 4</source>
<translation>Brazo interior 4</translation>
</message>
<message>
<source>Inner arm 5</source>
<translation>Brazo interior 5</translation>
</message>
<message>
<source>Inner arm 6</source>
<translation>Brazo interior 6</translation>
</message>
<message>
<source>Inner arm depth</source>
<translation>Canto del brazo interior</translation>
</message>
<message>
<source>Inner arm section</source>
<translation>Perfil del brazo interior</translation>
</message>
<message>
<source>Inner arm thickness</source>
<translation>Espesor del brazo interior</translation>
</message>
<message>
<source>Inner boom section</source>
<translation>Perfil de la pluma interior</translation>
</message>
<message>
<source>Inner flange thickness</source>
<translation>Espesor de las alas interiores</translation>
</message>
<message>
<source>Inner web thickness</source>
<translation>Espesor de las almas interiores</translation>
</message>
<message>
<source>Interlocks</source>
<translation>Enclavamientos</translation>
</message>
<message>
<source>Interlocks left out, such as limit switches: off. All others are fitted.</source>
<translation>Enclavamientos que se omiten, como limit switches: off. Los demás se montan.</translation>
</message>
<message>
<source>It goes right through the cylinder.</source>
<translation>Atraviesa el cilindro de lado a lado.</translation>
</message>
<message>
<source>It is spread evenly through the box.</source>
<translation>Se reparte por igual en la caja.</translation>
</message>
<message>
<source>It makes the upper links rise with the lower ones.</source>
<translation>Hace que las barras superiores suban con las inferiores.</translation>
</message>
<message>
<source>It saves a little more, and takes longer.</source>
<translation>Ahorra un poco más y tarda más.</translation>
</message>
<message>
<source>Item</source>
<translation>Elemento</translation>
</message>
<message>
<source>Its cross members.</source>
<translation>Sus travesaños.</translation>
</message>
<message>
<source>Its dynamic axial rating.</source>
<translation>Su capacidad axial dinámica.</translation>
</message>
<message>
<source>Its height follows from its mass.</source>
<translation>Su altura resulta de su masa.</translation>
</message>
<message>
<source>Its profile shift, in modules.</source>
<translation>Su desplazamiento de perfil, en módulos.</translation>
</message>
<message>
<source>Its side rails.</source>
<translation>Sus largueros.</translation>
</message>
<message>
<source>Its static rating C0.</source>
<translation>Su capacidad estática C0.</translation>
</message>
<message>
<source>Its top and bottom.</source>
<translation>Sus caras superior e inferior.</translation>
</message>
<message>
<source>Jib</source>
<translation>Plumín</translation>
</message>
<message>
<source>Jib arm pin diameter</source>
<translation>Bulón del brazo del plumín</translation>
</message>
<message>
<source>Jib arm section</source>
<translation>Perfil del brazo del plumín</translation>
</message>
<message>
<source>Jib boom lift</source>
<translation>Plataforma de brazo con plumín</translation>
</message>
<message>
<source>Jib cylinder bore</source>
<translation>Diámetro del cilindro del plumín</translation>
</message>
<message>
<source>Jib cylinder pin diameter</source>
<translation>Bulón del cilindro del plumín</translation>
</message>
<message>
<source>Jib cylinder rod</source>
<translation>Vástago del cilindro del plumín</translation>
</message>
<message>
<source>Jib length</source>
<translation>Longitud del plumín</translation>
</message>
<message>
<source>Jib lug thickness</source>
<translation>Espesor de las orejetas del plumín</translation>
</message>
<message>
<source>Jib spacing</source>
<translation>Separación de las barras del plumín</translation>
</message>
<message>
<source>Jib tie pin diameter</source>
<translation>Bulón del tirante del plumín</translation>
</message>
<message>
<source>Jib tie section</source>
<translation>Perfil del tirante del plumín</translation>
</message>
<message>
<source>Jib weld throat</source>
<translation>Garganta de soldadura del plumín</translation>
</message>
<message>
<source>Jobs</source>
<translation>Procesos</translation>
</message>
<message>
<source>Joints</source>
<translation>Uniones</translation>
</message>
<message>
<source>K is this far ahead of H.</source>
<translation>K está adelantado esto respecto de H.</translation>
</message>
<message>
<source>K is this far below H.</source>
<translation>K está esto por debajo de H.</translation>
</message>
<message>
<source>Keep the earlier results</source>
<translation>Conservar los resultados anteriores</translation>
</message>
<message>
<source>Key</source>
<translation>Llave</translation>
</message>
<message>
<source>Kind</source>
<translation>Tipo</translation>
</message>
<message>
<source>Kinds of lift, in place of the rule set's, such as busy: 60%, off centre.</source>
<translation>Tipos de elevación, en lugar de los de las reglas, como intensivo: 60%, off centre.</translation>
</message>
<message>
<source>Kingpin diameter</source>
<translation>Diámetro del pivote</translation>
</message>
<message>
<source>Kingpin offset</source>
<translation>Salida del pivote</translation>
</message>
<message>
<source>Knee plate thickness</source>
<translation>Espesor de las placas del codo</translation>
</message>
<message>
<source>Knee tube section</source>
<translation>Perfil del tubo del codo</translation>
</message>
<message>
<source>Knuckle plate thickness</source>
<translation>Espesor de las placas de la articulación</translation>
</message>
<message>
<source>Knuckle tube section</source>
<translation>Perfil del tubo de la articulación</translation>
</message>
<message>
<source>Label checks above this utilisation, and those not made.</source>
<translation>Etiquetar las comprobaciones que superan este aprovechamiento y las no realizadas.</translation>
</message>
<message>
<source>Label only checks of this kind.</source>
<translation>Etiquetar solo las comprobaciones de este tipo.</translation>
</message>
<message>
<source>Label only checks whose part, item or aspect has this text.</source>
<translation>Etiquetar solo las comprobaciones cuya pieza, elemento o aspecto contenga este texto.</translation>
</message>
<message>
<source>Label the lowest and the highest value.</source>
<translation>Etiquetar el valor mínimo y el máximo.</translation>
</message>
<message>
<source>Labels left out by the limit: {count}</source>
<translation>Etiquetas omitidas por el límite: {count}</translation>
</message>
<message>
<source>Labels outside this view, or with no room: {count}</source>
<translation>Etiquetas fuera de la vista o sin sitio: {count}</translation>
</message>
<message>
<source>Lashing share</source>
<translation>Fracción del peso en los amarres</translation>
</message>
<message>
<source>Last run</source>
<translation>Último análisis</translation>
</message>
<message>
<source>Last run:</source>
<translation>Último cálculo:</translation>
</message>
<message>
<source>Laying out the sheets</source>
<translation>Componiendo las hojas</translation>
</message>
<message>
<source>Least</source>
<translation>Minimizar</translation>
</message>
<message>
<source>Least entrance height</source>
<translation>Altura mínima del acceso</translation>
</message>
<message>
<source>Least entrance toe board</source>
<translation>Rodapié mínimo del acceso</translation>
</message>
<message>
<source>Least entrance width</source>
<translation>Anchura mínima del acceso</translation>
</message>
<message>
<source>Least equipment</source>
<translation>Equipo mínimo</translation>
</message>
<message>
<source>Least patch</source>
<translation>Huella mínima</translation>
</message>
<message>
<source>Least preload</source>
<translation>Precarga mínima</translation>
</message>
<message>
<source>Least rail height</source>
<translation>Altura mínima de barandilla</translation>
</message>
<message>
<source>Least toe board</source>
<translation>Rodapié mínimo</translation>
</message>
<message>
<source>Least wind pressure</source>
<translation>Presión de viento mínima</translation>
</message>
<message>
<source>Length</source>
<translation>Longitud</translation>
</message>
<message>
<source>Length at most</source>
<translation>Longitud máxima</translation>
</message>
<message>
<source>Let time run</source>
<translation>Dejar correr el tiempo</translation>
</message>
<message>
<source>Level ratio</source>
<translation>Relación de nivel</translation>
</message>
<message>
<source>Levelling cylinder bore</source>
<translation>Diámetro del cilindro de nivelación</translation>
</message>
<message>
<source>Levelling cylinder rod</source>
<translation>Vástago del cilindro de nivelación</translation>
</message>
<message>
<source>Levelling error</source>
<translation>Error de nivelación</translation>
</message>
<message>
<source>Levelling foot inset</source>
<translation>Retranqueo del pie de nivelación</translation>
</message>
<message>
<source>Levelling lever</source>
<translation>Palanca de nivelación</translation>
</message>
<message>
<source>Levelling pin diameter</source>
<translation>Diámetro del bulón de nivelación</translation>
</message>
<message>
<source>Lift cylinders in each stage, side by side.</source>
<translation>Cilindros de elevación en cada tijera, uno junto a otro.</translation>
</message>
<message>
<source>Lift cylinders, one above the other. Two need five stages or more.</source>
<translation>Cilindros de elevación, uno sobre otro. Dos necesitan cinco etapas o más.</translation>
</message>
<message>
<source>Lift cylinders, side by side.</source>
<translation>Cilindros de elevación, uno junto a otro.</translation>
</message>
<message>
<source>Lift table</source>
<translation>Mesa elevadora</translation>
</message>
<message>
<source>LiftBench cannot run yet.</source>
<translation>LiftBench aún no puede funcionar.</translation>
</message>
<message>
<source>LiftBench designs</source>
<translation>Diseños de LiftBench</translation>
</message>
<message>
<source>LiftBench doctor</source>
<translation>Diagnóstico de LiftBench</translation>
</message>
<message>
<source>LiftBench or its catalogue has changed since the run.</source>
<translation>LiftBench o su catálogo han cambiado desde el análisis.</translation>
</message>
<message>
<source>LiftBench results</source>
<translation>Resultados de LiftBench</translation>
</message>
<message>
<source>Lifting eye</source>
<translation>Cáncamo de izado</translation>
</message>
<message>
<source>Link AC.</source>
<translation>Barra AC.</translation>
</message>
<message>
<source>Link BD is an open U for this far back from D; 0 keeps the tube.</source>
<translation>La barra BD es una U abierta en esta longitud desde D; 0 mantiene el tubo.</translation>
</message>
<message>
<source>Link BD.</source>
<translation>Barra BD.</translation>
</message>
<message>
<source>Link GEL.</source>
<translation>Barra GEL.</translation>
</message>
<message>
<source>Link HF.</source>
<translation>Barra HF.</translation>
</message>
<message>
<source>Link LM.</source>
<translation>Barra LM.</translation>
</message>
<message>
<source>Link material</source>
<translation>Material de las barras</translation>
</message>
<message>
<source>Link spacing</source>
<translation>Separación de las barras</translation>
</message>
<message>
<source>Lists each part's few checks that matter. Click a part's name for the rest.</source>
<translation>Lista las pocas comprobaciones que importan de cada conjunto. Pulse su nombre para ver el resto.</translation>
</message>
<message>
<source>Lists the checks of the hydraulics, drives, supports and controls.</source>
<translation>Lista las comprobaciones de hidráulica, accionamientos, apoyos y mando.</translation>
</message>
<message>
<source>Lists the checks of the selected machine, each with its calculation.</source>
<translation>Lista las comprobaciones de la máquina seleccionada, cada una con su cálculo.</translation>
</message>
<message>
<source>Lists the load combinations with their factors.</source>
<translation>Lista las combinaciones de carga con sus coeficientes.</translation>
</message>
<message>
<source>Lists what has changed since an earlier run: design, mass, cost and checks.</source>
<translation>Enumera lo que ha cambiado desde un análisis anterior: diseño, masa, coste y comprobaciones.</translation>
</message>
<message>
<source>Load</source>
<translation>Carga</translation>
</message>
<message>
<source>Load cases</source>
<translation>Casos de carga</translation>
</message>
<message>
<source>Load cases…</source>
<translation>Casos de carga…</translation>
</message>
<message>
<source>Load cell rating</source>
<translation>Capacidad de la célula de carga</translation>
</message>
<message>
<source>Load chart</source>
<translation>Diagrama de cargas</translation>
</message>
<message>
<source>Load chart…</source>
<translation>Diagrama de cargas…</translation>
</message>
<message>
<source>Load factor</source>
<translation>Coeficiente de carga</translation>
</message>
<message>
<source>Load factor a</source>
<translation>Coeficiente de carga A</translation>
</message>
<message>
<source>Load factor b</source>
<translation>Coeficiente de carga B</translation>
</message>
<message>
<source>Load factor c</source>
<translation>Coeficiente de carga C</translation>
</message>
<message>
<source>Load spectrum</source>
<translation>Espectro de carga</translation>
</message>
<message>
<source>Loaded by</source>
<translation>Forma de carga</translation>
</message>
<message>
<source>Loads and limits.</source>
<translation>Cargas y límites.</translation>
</message>
<message>
<source>Lock beam section</source>
<translation>Perfil de la viga de bloqueo</translation>
</message>
<message>
<source>Lock ram bore</source>
<translation>Diámetro de los cilindros de bloqueo</translation>
</message>
<message>
<source>Lock ram rating</source>
<translation>Presión admisible de los cilindros de bloqueo</translation>
</message>
<message>
<source>Lower arm channel lap</source>
<translation>Solape de la U del brazo inferior</translation>
</message>
<message>
<source>Lower arm channel length</source>
<translation>Longitud de la U del brazo inferior</translation>
</message>
<message>
<source>Lower arm channel wall</source>
<translation>Pared de la U del brazo inferior</translation>
</message>
<message>
<source>Lower arm doubler end</source>
<translation>Final del refuerzo del brazo inferior</translation>
</message>
<message>
<source>Lower arm doubler start</source>
<translation>Inicio del refuerzo del brazo inferior</translation>
</message>
<message>
<source>Lower arm doubler thickness</source>
<translation>Espesor del refuerzo del brazo inferior</translation>
</message>
<message>
<source>Lower arm drop</source>
<translation>Descenso del brazo inferior</translation>
</message>
<message>
<source>Lower arm lead</source>
<translation>Avance del brazo inferior</translation>
</message>
<message>
<source>Lower arm pin diameter</source>
<translation>Bulón del brazo inferior</translation>
</message>
<message>
<source>Lower arm section</source>
<translation>Perfil del brazo inferior</translation>
</message>
<message>
<source>Lower link length</source>
<translation>Longitud de las barras inferiores</translation>
</message>
<message>
<source>Lower tie end</source>
<translation>Extremo del tirante inferior</translation>
</message>
<message>
<source>Lower tie pin diameter</source>
<translation>Bulón del tirante inferior</translation>
</message>
<message>
<source>Lower tie section</source>
<translation>Perfil del tirante inferior</translation>
</message>
<message>
<source>Lowest boom angle</source>
<translation>Ángulo mínimo de la pluma</translation>
</message>
<message>
<source>Lowest jib angle</source>
<translation>Ángulo mínimo del plumín</translation>
</message>
<message>
<source>Lug edge</source>
<translation>Borde de la orejeta</translation>
</message>
<message>
<source>Lug edge ratio</source>
<translation>Relación de borde de la orejeta</translation>
</message>
<message>
<source>Lug thickness</source>
<translation>Espesor de la orejeta</translation>
</message>
<message>
<source>M is this far above that arm's axis.</source>
<translation>M está esto por encima del eje de ese brazo.</translation>
</message>
<message>
<source>Made the bill of materials.</source>
<translation>Se creó la lista de materiales.</translation>
</message>
<message>
<source>Made the drawings.</source>
<translation>Se crearon los planos.</translation>
</message>
<message>
<source>Make bill of materials</source>
<translation>Crear lista de materiales</translation>
</message>
<message>
<source>Make drawings</source>
<translation>Crear planos</translation>
</message>
<message>
<source>Make the FE checks too</source>
<translation>Hacer también las comprobaciones por EF</translation>
</message>
<message>
<source>Makes a machine from its type and a few numbers.</source>
<translation>Crea una máquina a partir de su tipo y unos pocos datos.</translation>
</message>
<message>
<source>Makes a plate of the selected sketch, and welds it in.</source>
<translation>Hace una chapa con el croquis seleccionado y la suelda.</translation>
</message>
<message>
<source>Manual force</source>
<translation>Fuerza manual</translation>
</message>
<message>
<source>Manual height</source>
<translation>Altura de la fuerza manual</translation>
</message>
<message>
<source>Manual stability factor</source>
<translation>Coeficiente de estabilidad de la fuerza manual</translation>
</message>
<message>
<source>Mark the minimum and maximum</source>
<translation>Marcar el mínimo y el máximo</translation>
</message>
<message>
<source>Mass</source>
<translation>Masa</translation>
</message>
<message>
<source>Material</source>
<translation>Material</translation>
</message>
<message>
<source>Material round a crank's bore.</source>
<translation>Material alrededor del taladro de una manivela.</translation>
</message>
<message>
<source>Material round a cylinder's pin, in its brackets.</source>
<translation>Material alrededor del bulón de un cilindro, en sus soportes.</translation>
</message>
<message>
<source>Material round a lug's bore and its beam.</source>
<translation>Material en torno al taladro de una orejeta y a su viga.</translation>
</message>
<message>
<source>Materials</source>
<translation>Materiales</translation>
</message>
<message>
<source>Measuring sensitivities</source>
<translation>Midiendo sensibilidades</translation>
</message>
<message>
<source>Member buckling</source>
<translation>Pandeo de barras</translation>
</message>
<message>
<source>Member factor</source>
<translation>Coeficiente de las barras</translation>
</message>
<message>
<source>Member method</source>
<translation>Método para barras</translation>
</message>
<message>
<source>Mesh</source>
<translation>Malla</translation>
</message>
<message>
<source>Mesh settings</source>
<translation>Ajustes de malla</translation>
</message>
<message>
<source>Mesh settings…</source>
<translation>Ajustes de malla…</translation>
</message>
<message>
<source>Meshing</source>
<translation>Mallando</translation>
</message>
<message>
<source>Method</source>
<translation>Método</translation>
</message>
<message>
<source>Mid rail height</source>
<translation>Altura del listón intermedio</translation>
</message>
<message>
<source>Mineral oil, taken at 40 °C.</source>
<translation>Aceite mineral, tomado a 40 °C.</translation>
</message>
<message>
<source>Model, analyse and check lifting machines</source>
<translation>Modelar, analizar y comprobar máquinas elevadoras</translation>
</message>
<message>
<source>Motor efficiency</source>
<translation>Rendimiento de los motores</translation>
</message>
<message>
<source>Motor power</source>
<translation>Potencia del motor</translation>
</message>
<message>
<source>Moves the machine with sliders, or to an analysed position.</source>
<translation>Mueve la máquina con deslizadores, o a una posición analizada.</translation>
</message>
<message>
<source>NOT REBUILT</source>
<translation>SIN RECONSTRUIR</translation>
</message>
<message>
<source>New boom lift</source>
<translation>Nueva plataforma de brazo</translation>
</message>
<message>
<source>New jib boom lift</source>
<translation>Nueva plataforma de brazo con plumín</translation>
</message>
<message>
<source>New lift table</source>
<translation>Nueva mesa elevadora</translation>
</message>
<message>
<source>New machine</source>
<translation>Nueva máquina</translation>
</message>
<message>
<source>New machine…</source>
<translation>Nueva máquina…</translation>
</message>
<message>
<source>New pit table</source>
<translation>Nueva mesa de foso</translation>
</message>
<message>
<source>New scissor lift</source>
<translation>Nueva plataforma de tijera</translation>
</message>
<message>
<source>New slab scissor lift</source>
<translation>Nueva tijera compacta</translation>
</message>
<message>
<source>No limit</source>
<translation>Sin límite</translation>
</message>
<message>
<source>No parameter</source>
<translation>Ningún parámetro</translation>
</message>
<message>
<source>No plot</source>
<translation>Sin gráfico</translation>
</message>
<message>
<source>No single change was found. Size machine changes several.</source>
<translation>No se encontró un cambio único. Dimensionar la máquina cambia varios.</translation>
</message>
<message>
<source>Nodes</source>
<translation>Nodos</translation>
</message>
<message>
<source>Normal</source>
<translation>Normal</translation>
</message>
<message>
<source>Nose thickness</source>
<translation>Espesor de la punta</translation>
</message>
<message>
<source>Not confirmed. Source: {source}</source>
<translation>Sin confirmar. Fuente: {source}</translation>
</message>
<message>
<source>Nothing was added.</source>
<translation>No se ha añadido nada.</translation>
</message>
<message>
<source>Nothing: it is added</source>
<translation>Nada: se añade</translation>
</message>
<message>
<source>OK confirms the welds that are ticked.</source>
<translation>Aceptar confirma las soldaduras marcadas.</translation>
</message>
<message>
<source>Of a greased pad on the tube.</source>
<translation>De un patín engrasado sobre el tubo.</translation>
</message>
<message>
<source>Of a loaded tyre on the ground; 0 takes 0.3 of its diameter.</source>
<translation>De un neumático cargado sobre el suelo; 0 toma 0,3 de su diámetro.</translation>
</message>
<message>
<source>Of a plate on top of link BD and another under it; 0 for none.</source>
<translation>De una placa sobre la barra BD y otra debajo; 0 para ninguna.</translation>
</message>
<message>
<source>Of a solid or foam-filled tyre.</source>
<translation>De un neumático macizo o relleno de espuma.</translation>
</message>
<message>
<source>Of a tube: both walls, or one.</source>
<translation>En un tubo: las dos paredes, o una.</translation>
</message>
<message>
<source>Of all welded parts.</source>
<translation>De todas las piezas soldadas.</translation>
</message>
<message>
<source>Of both floors.</source>
<translation>De los dos pisos.</translation>
</message>
<message>
<source>Of each electric wheel motor; 0 chooses a standard size.</source>
<translation>De cada motor eléctrico de rueda; 0 elige un tamaño normalizado.</translation>
</message>
<message>
<source>Of each equipment bay; 0 takes the room between the wheels.</source>
<translation>De cada cofre; 0 toma el hueco entre las ruedas.</translation>
</message>
<message>
<source>Of each equipment bay; 0 takes the room within the machine's width.</source>
<translation>De cada cofre; 0 toma el hueco dentro de la anchura de la máquina.</translation>
</message>
<message>
<source>Of each guard's flat bar; 0 for no guards.</source>
<translation>De la pletina de cada protector; 0 si no los hay.</translation>
</message>
<message>
<source>Of each of the sixteen pads.</source>
<translation>De cada uno de los dieciséis patines.</translation>
</message>
<message>
<source>Of every hose; 0 chooses a standard size.</source>
<translation>De todas las mangueras; 0 elige una medida normalizada.</translation>
</message>
<message>
<source>Of its corners.</source>
<translation>De sus esquinas.</translation>
</message>
<message>
<source>Of its fillets, up to the beam's wall.</source>
<translation>De sus cordones, hasta la pared de la viga.</translation>
</message>
<message>
<source>Of its fillets, up to the thinner wall.</source>
<translation>De sus cordones en ángulo, hasta el espesor de la pared más delgada.</translation>
</message>
<message>
<source>Of motors and gears together.</source>
<translation>De motores y reductores juntos.</translation>
</message>
<message>
<source>Of pins and rollers.</source>
<translation>De bulones y rodillos.</translation>
</message>
<message>
<source>Of that U, which wraps round the tube's end.</source>
<translation>De esa U, que abraza el extremo del tubo.</translation>
</message>
<message>
<source>Of the arms on the torque tube.</source>
<translation>De los brazos unidos por el tubo de torsión.</translation>
</message>
<message>
<source>Of the arms that hold the cylinders' feet.</source>
<translation>De los brazos que sujetan los pies de los cilindros.</translation>
</message>
<message>
<source>Of the arms, with their tubes and cranks.</source>
<translation>De los brazos, con sus tubos y manivelas.</translation>
</message>
<message>
<source>Of the arms, with their tubes and plates.</source>
<translation>De los brazos, con sus tubos y chapas.</translation>
</message>
<message>
<source>Of the base, the deck and the props.</source>
<translation>De la base, el tablero y los puntales.</translation>
</message>
<message>
<source>Of the basket, across the boom.</source>
<translation>De la cesta, transversal a la pluma.</translation>
</message>
<message>
<source>Of the basket, along the boom.</source>
<translation>De la cesta, a lo largo de la pluma.</translation>
</message>
<message>
<source>Of the battery tray and of the pump tray.</source>
<translation>Del cajón de baterías y del cajón de la bomba.</translation>
</message>
<message>
<source>Of the brake on the worm; with 0 the worm must lock itself.</source>
<translation>Del freno del sinfín; con 0 el sinfín debe ser irreversible.</translation>
</message>
<message>
<source>Of the bushes, up to 0.4 of the pin's diameter.</source>
<translation>De los casquillos, hasta 0,4 del diámetro del bulón.</translation>
</message>
<message>
<source>Of the chassis and the props.</source>
<translation>Del chasis y de los puntales.</translation>
</message>
<message>
<source>Of the chassis and the turret.</source>
<translation>Del chasis y de la torreta.</translation>
</message>
<message>
<source>Of the cylinders' barrels.</source>
<translation>De las camisas de los cilindros.</translation>
</message>
<message>
<source>Of the fillets along the boxes' corners.</source>
<translation>De los cordones de las esquinas de los cajones.</translation>
</message>
<message>
<source>Of the fillets between them.</source>
<translation>De los cordones entre ellas.</translation>
</message>
<message>
<source>Of the flat bar across the roller end, on which the props bear.</source>
<translation>De la pletina que cruza el extremo de los rodillos, en la que apoyan los puntales.</translation>
</message>
<message>
<source>Of the flat bar on which the props bear.</source>
<translation>De la pletina en la que apoyan los puntales.</translation>
</message>
<message>
<source>Of the flat bars that stand on edge under the sheet.</source>
<translation>De las pletinas puestas de canto bajo la chapa.</translation>
</message>
<message>
<source>Of the flat bars under the sheet.</source>
<translation>De las pletinas bajo la chapa.</translation>
</message>
<message>
<source>Of the floor, fully raised.</source>
<translation>Del piso, en lo más alto.</translation>
</message>
<message>
<source>Of the foot pin, below its arms.</source>
<translation>Del bulón del pie, por debajo de sus brazos.</translation>
</message>
<message>
<source>Of the four blocks in the tracks.</source>
<translation>De los cuatro patines de las guías.</translation>
</message>
<message>
<source>Of the four bolts of class 8.8 in each anchor.</source>
<translation>De los cuatro tornillos de clase 8.8 de cada anclaje.</translation>
</message>
<message>
<source>Of the head pin, above its arms.</source>
<translation>Del bulón de la cabeza, por encima de sus brazos.</translation>
</message>
<message>
<source>Of the hole.</source>
<translation>Del agujero.</translation>
</message>
<message>
<source>Of the inner arms, at the torque tube.</source>
<translation>De los brazos interiores, en el tubo de torsión.</translation>
</message>
<message>
<source>Of the outer arms' bosses on the centre pins.</source>
<translation>De los cubos de los brazos exteriores en los bulones centrales.</translation>
</message>
<message>
<source>Of the outer arms, at the centre pin.</source>
<translation>De los brazos exteriores, en el bulón central.</translation>
</message>
<message>
<source>Of the outer box, over its webs.</source>
<translation>Del cajón exterior, por fuera de sus almas.</translation>
</message>
<message>
<source>Of the outer box. The inner one is as large as fits in it.</source>
<translation>Del cajón exterior. El interior es el mayor que cabe en él.</translation>
</message>
<message>
<source>Of the pin that senses the load.</source>
<translation>Del bulón que mide la carga.</translation>
</message>
<message>
<source>Of the pins in their ends.</source>
<translation>De los bulones de sus extremos.</translation>
</message>
<message>
<source>Of the pins.</source>
<translation>De los bulones.</translation>
</message>
<message>
<source>Of the plain bearings in all pivots, eyes and rollers.</source>
<translation>De los cojinetes lisos de todas las articulaciones, ojos y rodillos.</translation>
</message>
<message>
<source>Of the plate.</source>
<translation>De la chapa.</translation>
</message>
<message>
<source>Of the plates that hold its pins.</source>
<translation>De las chapas que sujetan sus bulones.</translation>
</message>
<message>
<source>Of the platform and its roll-out deck.</source>
<translation>De la plataforma y de su extensión.</translation>
</message>
<message>
<source>Of the riser, the jib and the anchors.</source>
<translation>Del brazo articulado, el plumín y los anclajes.</translation>
</message>
<message>
<source>Of the spring brake at each driven wheel, on the wheel; 0 chooses a standard size.</source>
<translation>Del freno de muelle de cada rueda motriz, en la rueda; 0 elige un tamaño normalizado.</translation>
</message>
<message>
<source>Of the strips round the deck.</source>
<translation>De las bandas que rodean el tablero.</translation>
</message>
<message>
<source>Of the tracks. A hard one allows small rollers.</source>
<translation>De las guías. Uno duro admite rodillos pequeños.</translation>
</message>
<message>
<source>Of the tubes that hold those pins.</source>
<translation>De los tubos que sujetan esos bulones.</translation>
</message>
<message>
<source>Of the tubes that join two arms at their pins, as far as the arms are deep enough.</source>
<translation>De los tubos que unen dos brazos por sus bulones, hasta donde lo permita el canto de los brazos.</translation>
</message>
<message>
<source>Of the turret.</source>
<translation>De la torreta.</translation>
</message>
<message>
<source>Of the two arms.</source>
<translation>De los dos brazos.</translation>
</message>
<message>
<source>Of the two links.</source>
<translation>De las dos bieletas.</translation>
</message>
<message>
<source>Of the two maintenance props.</source>
<translation>De los dos puntales de mantenimiento.</translation>
</message>
<message>
<source>Of the two rams that lock it.</source>
<translation>De los dos cilindros que lo bloquean.</translation>
</message>
<message>
<source>Of the two safety props.</source>
<translation>De los dos puntales de seguridad.</translation>
</message>
<message>
<source>Of the two tubes, extended.</source>
<translation>De los dos tubos, extendidos.</translation>
</message>
<message>
<source>Of those plates, along their arms.</source>
<translation>De esas chapas, a lo largo de sus brazos.</translation>
</message>
<message>
<source>Of what drives the pump; 0 chooses a standard size.</source>
<translation>De lo que acciona la bomba; 0 elige una medida normalizada.</translation>
</message>
<message>
<source>Of what is added.</source>
<translation>De lo que se añade.</translation>
</message>
<message>
<source>Oil</source>
<translation>Aceite</translation>
</message>
<message>
<source>Oil speed limit</source>
<translation>Velocidad máxima del aceite</translation>
</message>
<message>
<source>On level ground, at rest</source>
<translation>En terreno llano, en reposo</translation>
</message>
<message>
<source>On that climb, in the motors' low range.</source>
<translation>En esa rampa, con los motores en marcha corta.</translation>
</message>
<message>
<source>On the level, stowed.</source>
<translation>En llano, replegada.</translation>
</message>
<message>
<source>On the turret's tail.</source>
<translation>En la cola de la torreta.</translation>
</message>
<message>
<source>One for each core</source>
<translation>Uno por núcleo</translation>
</message>
<message>
<source>One that oscillates is locked unless the machine is stowed.</source>
<translation>El oscilante está bloqueado salvo con la máquina plegada.</translation>
</message>
<message>
<source>One thing of one item, named as in a check, such as left centre pin/diameter: 50 mm.</source>
<translation>Un dato de un elemento, con el nombre que tiene en una comprobación, como left centre pin/diameter: 50 mm.</translation>
</message>
<message>
<source>One-off costs: hours of a trade, such as engineer: 900 h, or a sum, as tooling: 8000.</source>
<translation>Costes únicos: horas de un oficio, como engineer: 900 h, o una suma, como tooling: 8000.</translation>
</message>
<message>
<source>Open in FEM workbench</source>
<translation>Abrir en el entorno FEM</translation>
</message>
<message>
<source>Open in FEM workbench…</source>
<translation>Abrir en el entorno FEM…</translation>
</message>
<message>
<source>Open own machine</source>
<translation>Abrir máquina propia</translation>
</message>
<message>
<source>Open own machine…</source>
<translation>Abrir máquina propia…</translation>
</message>
<message>
<source>Open shape factor</source>
<translation>Coeficiente de forma de perfiles abiertos</translation>
</message>
<message>
<source>Opened the case.</source>
<translation>Se abrió el caso.</translation>
</message>
<message>
<source>Opening</source>
<translation>Abertura</translation>
</message>
<message>
<source>Oscillating axle</source>
<translation>Eje oscilante</translation>
</message>
<message>
<source>Out from the face.</source>
<translation>Hacia fuera de la cara.</translation>
</message>
<message>
<source>Outdoor height</source>
<translation>Altura en exteriores</translation>
</message>
<message>
<source>Outdoor persons</source>
<translation>Personas en exteriores</translation>
</message>
<message>
<source>Outer arm 1</source>
<translation>Brazo exterior 1</translation>
</message>
<message>
<source>Outer arm 2</source>
<translation>Brazo exterior 2</translation>
</message>
<message>
<source>Outer arm 3</source>
<translation>Brazo exterior 3</translation>
</message>
<message>
<source>Outer arm 4</source>
<translation>Brazo exterior 4</translation>
</message>
<message>
<source>Outer arm 5</source>
<translation>Brazo exterior 5</translation>
</message>
<message>
<source>Outer arm 6</source>
<translation>Brazo exterior 6</translation>
</message>
<message>
<source>Outer arm depth</source>
<translation>Canto del brazo exterior</translation>
</message>
<message>
<source>Outer arm section</source>
<translation>Perfil del brazo exterior</translation>
</message>
<message>
<source>Outer arm thickness</source>
<translation>Espesor del brazo exterior</translation>
</message>
<message>
<source>Outer boom length</source>
<translation>Longitud de la pluma exterior</translation>
</message>
<message>
<source>Outer boom section</source>
<translation>Perfil de la pluma exterior</translation>
</message>
<message>
<source>Outer flange thickness</source>
<translation>Espesor de las alas exteriores</translation>
</message>
<message>
<source>Outer web thickness</source>
<translation>Espesor de las almas exteriores</translation>
</message>
<message>
<source>Outputs</source>
<translation>Salidas</translation>
</message>
<message>
<source>Outreach</source>
<translation>Alcance</translation>
</message>
<message>
<source>Outreach at least</source>
<translation>Alcance mínimo</translation>
</message>
<message>
<source>Outrigger bore</source>
<translation>Diámetro del estabilizador</translation>
</message>
<message>
<source>Outrigger lift</source>
<translation>Elevación de los estabilizadores</translation>
</message>
<message>
<source>Outrigger pad diameter</source>
<translation>Diámetro del plato del estabilizador</translation>
</message>
<message>
<source>Outrigger rating</source>
<translation>Capacidad del estabilizador</translation>
</message>
<message>
<source>Outrigger rod</source>
<translation>Vástago del estabilizador</translation>
</message>
<message>
<source>Outrigger section</source>
<translation>Perfil de los estabilizadores</translation>
</message>
<message>
<source>Outrigger spacing</source>
<translation>Distancia longitudinal de estabilizadores</translation>
</message>
<message>
<source>Outrigger spread</source>
<translation>Distancia transversal de estabilizadores</translation>
</message>
<message>
<source>Outrigger tilt</source>
<translation>Inclinación sobre estabilizadores</translation>
</message>
<message>
<source>Outrigger wall</source>
<translation>Pared del estabilizador</translation>
</message>
<message>
<source>Outriggers</source>
<translation>Estabilizadores</translation>
</message>
<message>
<source>Over its plates, and over the tyres.</source>
<translation>Por fuera de sus chapas y de los neumáticos.</translation>
</message>
<message>
<source>Over the guardrail.</source>
<translation>Por fuera de la barandilla.</translation>
</message>
<message>
<source>Over the tyre.</source>
<translation>Exterior del neumático.</translation>
</message>
<message>
<source>Overload factor</source>
<translation>Coeficiente de sobrecarga</translation>
</message>
<message>
<source>Override</source>
<translation>Excepción</translation>
</message>
<message>
<source>Overrides</source>
<translation>Excepciones</translation>
</message>
<message>
<source>Overturning ratio</source>
<translation>Coeficiente de vuelco</translation>
</message>
<message>
<source>Own features</source>
<translation>Elementos propios</translation>
</message>
<message>
<source>P is this far above that arm's axis.</source>
<translation>P está esto por encima del eje de ese brazo.</translation>
</message>
<message>
<source>PASS</source>
<translation>CUMPLE</translation>
</message>
<message>
<source>Pad thickness</source>
<translation>Espesor de las placas de apoyo</translation>
</message>
<message>
<source>Pads under each track, if so many fit. Those at its ends are anchored.</source>
<translation>Placas de apoyo bajo cada guía, si caben tantas. Las de los extremos van ancladas.</translation>
</message>
<message>
<source>Pallet length</source>
<translation>Longitud del palé</translation>
</message>
<message>
<source>Pallet width</source>
<translation>Anchura del palé</translation>
</message>
<message>
<source>Parked positions</source>
<translation>Posiciones de estacionamiento</translation>
</message>
<message>
<source>Parked wind pressure</source>
<translation>Presión de viento estacionada</translation>
</message>
<message>
<source>Part</source>
<translation>Pieza</translation>
</message>
<message>
<source>Part loads and their shares of the cycles, such as 50%: 70%. The rest are full.</source>
<translation>Cargas parciales y su proporción de los ciclos, como 50%: 70%. El resto va a plena carga.</translation>
</message>
<message>
<source>Patch pressure</source>
<translation>Presión en la huella</translation>
</message>
<message>
<source>Permanent set</source>
<translation>Deformación permanente</translation>
</message>
<message>
<source>Permissible bending stress at the root of its teeth.</source>
<translation>Tensión de flexión admisible en el pie de sus dientes.</translation>
</message>
<message>
<source>Person area</source>
<translation>Superficie de una persona</translation>
</message>
<message>
<source>Person height</source>
<translation>Altura de una persona</translation>
</message>
<message>
<source>Person inset</source>
<translation>Retranqueo de una persona</translation>
</message>
<message>
<source>Person mass</source>
<translation>Masa de una persona</translation>
</message>
<message>
<source>Person shape factor</source>
<translation>Coeficiente de forma de una persona</translation>
</message>
<message>
<source>Person spacing</source>
<translation>Separación entre personas</translation>
</message>
<message>
<source>Persons</source>
<translation>Personas</translation>
</message>
<message>
<source>Pin</source>
<translation>Bulón</translation>
</message>
<message>
<source>Pin F.</source>
<translation>Bulón F.</translation>
</message>
<message>
<source>Pin H.</source>
<translation>Bulón H.</translation>
</message>
<message>
<source>Pin I, which is also the load cell.</source>
<translation>Bulón I, que es también la célula de carga.</translation>
</message>
<message>
<source>Pin clearance</source>
<translation>Holgura del bulón</translation>
</message>
<message>
<source>Pin diameter</source>
<translation>Diámetro del bulón</translation>
</message>
<message>
<source>Pin friction</source>
<translation>Rozamiento del bulón</translation>
</message>
<message>
<source>Pin hole notch factor</source>
<translation>Factor de entalla del taladro del bulón</translation>
</message>
<message>
<source>Pin life</source>
<translation>Vida de los bulones</translation>
</message>
<message>
<source>Pin material</source>
<translation>Material de los bulones</translation>
</message>
<message>
<source>Pin notch factor</source>
<translation>Factor de entalla del bulón</translation>
</message>
<message>
<source>Pin shear ratio</source>
<translation>Relación de cortante del bulón</translation>
</message>
<message>
<source>Pins</source>
<translation>Bulones</translation>
</message>
<message>
<source>Pins A and C.</source>
<translation>Bulones A y C.</translation>
</message>
<message>
<source>Pins B and D.</source>
<translation>Bulones B y D.</translation>
</message>
<message>
<source>Pins E and G.</source>
<translation>Bulones E y G.</translation>
</message>
<message>
<source>Pins K and R.</source>
<translation>Bulones K y R.</translation>
</message>
<message>
<source>Pins L and M.</source>
<translation>Bulones L y M.</translation>
</message>
<message>
<source>Pins P and Q.</source>
<translation>Bulones P y Q.</translation>
</message>
<message>
<source>Pins through the cylinder eyes.</source>
<translation>Bulones de los ojos del cilindro.</translation>
</message>
<message>
<source>Piston diameter of a jack.</source>
<translation>Diámetro del pistón de un gato.</translation>
</message>
<message>
<source>Piston diameter of the boom cylinder.</source>
<translation>Diámetro del pistón del cilindro de pluma.</translation>
</message>
<message>
<source>Piston diameter of the cylinder.</source>
<translation>Diámetro del pistón del cilindro.</translation>
</message>
<message>
<source>Piston diameter of the jib cylinder.</source>
<translation>Diámetro del émbolo del cilindro del plumín.</translation>
</message>
<message>
<source>Piston diameter of the levelling cylinder.</source>
<translation>Diámetro del pistón del cilindro de nivelación.</translation>
</message>
<message>
<source>Piston diameter of the telescope cylinder.</source>
<translation>Diámetro del pistón del cilindro telescópico.</translation>
</message>
<message>
<source>Piston diameter of the two riser cylinders.</source>
<translation>Diámetro del pistón de los dos cilindros del brazo articulado.</translation>
</message>
<message>
<source>Piston diameter.</source>
<translation>Diámetro del pistón.</translation>
</message>
<message>
<source>Pit gap</source>
<translation>Holgura del foso</translation>
</message>
<message>
<source>Pit table</source>
<translation>Mesa de foso</translation>
</message>
<message>
<source>Pitch of the slewing ring's balls.</source>
<translation>Diámetro primitivo de las bolas de la corona.</translation>
</message>
<message>
<source>Pivot and roller pins.</source>
<translation>Bulones de articulación y de rodillo.</translation>
</message>
<message>
<source>Placing the views</source>
<translation>Colocando las vistas</translation>
</message>
<message>
<source>Placings</source>
<translation>Colocaciones de la carga</translation>
</message>
<message>
<source>Plastic strain limit</source>
<translation>Límite de deformación plástica</translation>
</message>
<message>
<source>Plate</source>
<translation>Chapa</translation>
</message>
<message>
<source>Plate buckling</source>
<translation>Abolladura</translation>
</message>
<message>
<source>Plate method</source>
<translation>Método para placas</translation>
</message>
<message>
<source>Platform</source>
<translation>Plataforma</translation>
</message>
<message>
<source>Platform height</source>
<translation>Altura de la plataforma</translation>
</message>
<message>
<source>Platform length</source>
<translation>Longitud de la plataforma</translation>
</message>
<message>
<source>Platform material</source>
<translation>Material de la plataforma</translation>
</message>
<message>
<source>Platform speed</source>
<translation>Velocidad de la plataforma</translation>
</message>
<message>
<source>Platform speed limit</source>
<translation>Velocidad máxima de la plataforma</translation>
</message>
<message>
<source>Platform width</source>
<translation>Anchura de la plataforma</translation>
</message>
<message>
<source>Play</source>
<translation>Juego</translation>
</message>
<message>
<source>Play the stroke</source>
<translation>Reproducir la carrera</translation>
</message>
<message>
<source>Plot results</source>
<translation>Representar resultados</translation>
</message>
<message>
<source>Plot results…</source>
<translation>Representar resultados…</translation>
</message>
<message>
<source>Plot the worst of all positions, and not the one that the machine is in.</source>
<translation>Representar la peor de todas las posiciones, y no la que tiene la máquina.</translation>
</message>
<message>
<source>Points</source>
<translation>Puntos</translation>
</message>
<message>
<source>Port reliefs</source>
<translation>Limitadoras secundarias</translation>
</message>
<message>
<source>Pose machine</source>
<translation>Posicionar máquina</translation>
</message>
<message>
<source>Pose machine…</source>
<translation>Posicionar máquina…</translation>
</message>
<message>
<source>Poses tried</source>
<translation>Posturas probadas</translation>
</message>
<message>
<source>Position</source>
<translation>Posición</translation>
</message>
<message>
<source>Positions</source>
<translation>Posiciones</translation>
</message>
<message>
<source>Positions analysed, from closed to raised.</source>
<translation>Posiciones analizadas, de plegada a elevada.</translation>
</message>
<message>
<source>Posts per side</source>
<translation>Postes por lado</translation>
</message>
<message>
<source>Pothole depth</source>
<translation>Profundidad del bache</translation>
</message>
<message>
<source>Pothole guards</source>
<translation>Protectores antibaches</translation>
</message>
<message>
<source>Pothole size</source>
<translation>Lado del bache</translation>
</message>
<message>
<source>Power cut</source>
<translation>Corte eléctrico</translation>
</message>
<message>
<source>Power unit</source>
<translation>Central hidráulica</translation>
</message>
<message>
<source>Presets</source>
<translation>Predefinidas</translation>
</message>
<message>
<source>Pressure available at the cylinder.</source>
<translation>Presión disponible en el cilindro.</translation>
</message>
<message>
<source>Price list</source>
<translation>Lista de precios</translation>
</message>
<message>
<source>Programs</source>
<translation>Programas</translation>
</message>
<message>
<source>Proof safety</source>
<translation>Seguridad de prueba</translation>
</message>
<message>
<source>Prop bar thickness</source>
<translation>Espesor de la barra de los puntales</translation>
</message>
<message>
<source>Prop bar width</source>
<translation>Ancho de la barra de los puntales</translation>
</message>
<message>
<source>Prop thickness</source>
<translation>Espesor de los puntales</translation>
</message>
<message>
<source>Proposed weld</source>
<translation>Soldadura propuesta</translation>
</message>
<message>
<source>Prying factor</source>
<translation>Factor de palanca</translation>
</message>
<message>
<source>Pump efficiency</source>
<translation>Rendimiento de la bomba</translation>
</message>
<message>
<source>Pump flow</source>
<translation>Caudal de la bomba</translation>
</message>
<message>
<source>Pump rating</source>
<translation>Presión nominal de la bomba</translation>
</message>
<message>
<source>Puts a box of equipment onto the clicked face.</source>
<translation>Coloca una caja de equipo sobre la cara señalada.</translation>
</message>
<message>
<source>Python files</source>
<translation>Archivos de Python</translation>
</message>
<message>
<source>Q is this far above that arm's axis.</source>
<translation>Q está esto por encima del eje de ese brazo.</translation>
</message>
<message>
<source>R is this far below the boom's axis.</source>
<translation>R está esto por debajo del eje de la pluma.</translation>
</message>
<message>
<source>Radius</source>
<translation>Radio</translation>
</message>
<message>
<source>Rail inset</source>
<translation>Retranqueo del larguero</translation>
</message>
<message>
<source>Rail load</source>
<translation>Carga en la barandilla</translation>
</message>
<message>
<source>Raised speed</source>
<translation>Velocidad en elevación</translation>
</message>
<message>
<source>Raised speed limit</source>
<translation>Límite de velocidad en elevación</translation>
</message>
<message>
<source>Raises and lowers the machine.</source>
<translation>Sube y baja la máquina.</translation>
</message>
<message>
<source>Rated load</source>
<translation>Carga nominal</translation>
</message>
<message>
<source>Rated tilt</source>
<translation>Inclinación admisible</translation>
</message>
<message>
<source>Relief margin</source>
<translation>Margen de la limitadora</translation>
</message>
<message>
<source>Relief pressure</source>
<translation>Presión de la limitadora</translation>
</message>
<message>
<source>Relief valves at a cylinder's ports, such as lift: auto, or telescope extend: 60 bar.</source>
<translation>Válvulas limitadoras en las tomas de un cilindro, como lift: auto, o telescope extend: 60 bar.</translation>
</message>
<message>
<source>Remove override</source>
<translation>Quitar excepción</translation>
</message>
<message>
<source>Replace them</source>
<translation>Sustituirlos</translation>
</message>
<message>
<source>Rest post section</source>
<translation>Perfil de los postes de reposo</translation>
</message>
<message>
<source>Restraint load</source>
<translation>Carga de retención</translation>
</message>
<message>
<source>Reuse the meshes and solutions of unchanged parts</source>
<translation>Reutilizar las mallas y soluciones de las piezas sin cambios</translation>
</message>
<message>
<source>Ring application factor</source>
<translation>Factor de servicio de la corona</translation>
</message>
<message>
<source>Ring beam section</source>
<translation>Perfil de las vigas de la corona</translation>
</message>
<message>
<source>Ring bolt diameter</source>
<translation>Diámetro de los tornillos de la corona</translation>
</message>
<message>
<source>Ring bolts</source>
<translation>Tornillos de la corona</translation>
</message>
<message>
<source>Ring diameter</source>
<translation>Diámetro de la corona</translation>
</message>
<message>
<source>Ring dynamic rating</source>
<translation>Capacidad dinámica de la corona</translation>
</message>
<message>
<source>Ring plate thickness</source>
<translation>Espesor de la placa de la corona</translation>
</message>
<message>
<source>Ring static rating</source>
<translation>Capacidad estática de la corona</translation>
</message>
<message>
<source>Riser</source>
<translation>Brazo articulado</translation>
</message>
<message>
<source>Riser angle</source>
<translation>Ángulo del brazo articulado</translation>
</message>
<message>
<source>Riser cylinder bore</source>
<translation>Diámetro del cilindro del brazo</translation>
</message>
<message>
<source>Riser cylinder pin diameter</source>
<translation>Bulón del cilindro del brazo</translation>
</message>
<message>
<source>Riser cylinder rod</source>
<translation>Vástago del cilindro del brazo</translation>
</message>
<message>
<source>Riser foot inset</source>
<translation>Retranqueo del pie del cilindro del brazo</translation>
</message>
<message>
<source>Riser foot offset</source>
<translation>Desplazamiento del pie del cilindro del brazo</translation>
</message>
<message>
<source>Riser head inset</source>
<translation>Retranqueo de la cabeza del cilindro del brazo</translation>
</message>
<message>
<source>Riser head offset</source>
<translation>Desplazamiento de la cabeza del cilindro del brazo</translation>
</message>
<message>
<source>Riser pins</source>
<translation>Bulones del brazo articulado</translation>
</message>
<message>
<source>Rod buckling safety</source>
<translation>Seguridad a pandeo del vástago</translation>
</message>
<message>
<source>Rod diameter of a jack.</source>
<translation>Diámetro del vástago de un gato.</translation>
</message>
<message>
<source>Rod diameter of the boom cylinder.</source>
<translation>Diámetro del vástago del cilindro de pluma.</translation>
</message>
<message>
<source>Rod diameter of the cylinder.</source>
<translation>Diámetro del vástago del cilindro.</translation>
</message>
<message>
<source>Rod diameter of the jib cylinder.</source>
<translation>Diámetro del vástago del cilindro del plumín.</translation>
</message>
<message>
<source>Rod diameter of the levelling cylinder.</source>
<translation>Diámetro del vástago del cilindro de nivelación.</translation>
</message>
<message>
<source>Rod diameter of the telescope cylinder.</source>
<translation>Diámetro del vástago del cilindro telescópico.</translation>
</message>
<message>
<source>Rod diameter of the two riser cylinders.</source>
<translation>Diámetro del vástago de los dos cilindros del brazo articulado.</translation>
</message>
<message>
<source>Rod diameter.</source>
<translation>Diámetro del vástago.</translation>
</message>
<message>
<source>Rod fault safety</source>
<translation>Seguridad del vástago en caso de fallo</translation>
</message>
<message>
<source>Roll out member section</source>
<translation>Perfil de los travesaños de la extensión</translation>
</message>
<message>
<source>Roll out rail section</source>
<translation>Perfil de los largueros de la extensión</translation>
</message>
<message>
<source>Roll out track section</source>
<translation>Perfil de las guías de la extensión</translation>
</message>
<message>
<source>Roll-out deck</source>
<translation>Extensión del piso</translation>
</message>
<message>
<source>Roller pin diameter</source>
<translation>Diámetro del bulón de los rodillos</translation>
</message>
<message>
<source>Roller spacing</source>
<translation>Distancia entre rodillos</translation>
</message>
<message>
<source>Roller tube diameter</source>
<translation>Diámetro del tubo de los rodillos</translation>
</message>
<message>
<source>Rolling factor</source>
<translation>Coeficiente de rodadura de la carga</translation>
</message>
<message>
<source>Rolling resistance</source>
<translation>Resistencia a la rodadura</translation>
</message>
<message>
<source>Root thickness</source>
<translation>Espesor de la raíz</translation>
</message>
<message>
<source>Rotator diameter</source>
<translation>Diámetro del rotor</translation>
</message>
<message>
<source>Rotator moment rating</source>
<translation>Momento admisible del rotor</translation>
</message>
<message>
<source>Rotator plate thickness</source>
<translation>Espesor de las placas del rotor</translation>
</message>
<message>
<source>Rotator pressure</source>
<translation>Presión del rotor</translation>
</message>
<message>
<source>Rotator thrust rating</source>
<translation>Empuje admisible del rotor</translation>
</message>
<message>
<source>Rotator time</source>
<translation>Tiempo de giro del rotor</translation>
</message>
<message>
<source>Rotator torque rating</source>
<translation>Par nominal del rotor</translation>
</message>
<message>
<source>Round butted tubes, bushes and sleeves. Partial penetration goes through half the wall.</source>
<translation>Alrededor de tubos a tope, casquillos y manguitos. La penetración parcial atraviesa media pared.</translation>
</message>
<message>
<source>Round shape factor</source>
<translation>Coeficiente de forma de perfiles redondos</translation>
</message>
<message>
<source>Round the stack's bosses and sleeves.</source>
<translation>Alrededor de los casquillos y manguitos de la tijera.</translation>
</message>
<message>
<source>Rule</source>
<translation>Regla</translation>
</message>
<message>
<source>Rule set</source>
<translation>Normativa</translation>
</message>
<message>
<source>Rule set…</source>
<translation>Normativa…</translation>
</message>
<message>
<source>Rules</source>
<translation>Reglas</translation>
</message>
<message>
<source>Run FEA on this part</source>
<translation>Calcular esta pieza por MEF</translation>
</message>
<message>
<source>Run analysis</source>
<translation>Ejecutar análisis</translation>
</message>
<message>
<source>Run the analysis again.</source>
<translation>Vuelva a ejecutar el análisis.</translation>
</message>
<message>
<source>Run the analysis for the parts' FEA.</source>
<translation>Ejecute el análisis para el MEF de las piezas.</translation>
</message>
<message>
<source>Runs a Python file of yours, and adds the machine that it describes.</source>
<translation>Ejecuta un archivo de Python suyo y añade la máquina que describe.</translation>
</message>
<message>
<source>Safety</source>
<translation>Seguridad</translation>
</message>
<message>
<source>Safety a</source>
<translation>Seguridad A</translation>
</message>
<message>
<source>Safety b</source>
<translation>Seguridad B</translation>
</message>
<message>
<source>Safety c</source>
<translation>Seguridad C</translation>
</message>
<message>
<source>Sag ratio</source>
<translation>Relación de flecha</translation>
</message>
<message>
<source>Scissor</source>
<translation>Tijera</translation>
</message>
<message>
<source>Scissor lift</source>
<translation>Plataforma de tijera</translation>
</message>
<message>
<source>Scissor material</source>
<translation>Material de la tijera</translation>
</message>
<message>
<source>Scissors stacked on one another.</source>
<translation>Tijeras apiladas una sobre otra.</translation>
</message>
<message>
<source>Seal friction</source>
<translation>Rozamiento de las juntas</translation>
</message>
<message>
<source>Seam throat</source>
<translation>Garganta de las costuras</translation>
</message>
<message>
<source>Seat friction</source>
<translation>Rozamiento en el asiento</translation>
</message>
<message>
<source>Seat plate thickness</source>
<translation>Espesor de las placas de asiento</translation>
</message>
<message>
<source>Second order below</source>
<translation>Segundo orden por debajo de</translation>
</message>
<message>
<source>Section</source>
<translation>Perfil</translation>
</message>
<message>
<source>Select a machine to see its checks.</source>
<translation>Seleccione una máquina para ver sus comprobaciones.</translation>
</message>
<message>
<source>Select a row or a label to read its calculation.</source>
<translation>Seleccione una fila o una etiqueta para leer su cálculo.</translation>
</message>
<message>
<source>Shaft power over hydraulic power.</source>
<translation>Potencia en el eje entre potencia hidráulica.</translation>
</message>
<message>
<source>Shaft safety</source>
<translation>Seguridad del árbol</translation>
</message>
<message>
<source>Sheet thickness</source>
<translation>Espesor de la chapa</translation>
</message>
<message>
<source>Sheet weld throat</source>
<translation>Garganta de soldadura de la chapa</translation>
</message>
<message>
<source>Sheltered share</source>
<translation>Fracción apantallada</translation>
</message>
<message>
<source>Show</source>
<translation>Mostrar</translation>
</message>
<message>
<source>Show results</source>
<translation>Mostrar resultados</translation>
</message>
<message>
<source>Show system checks</source>
<translation>Mostrar comprobaciones de sistemas</translation>
</message>
<message>
<source>Shows or hides the centre of gravity and the tipping lines.</source>
<translation>Muestra u oculta el centro de gravedad y las líneas de vuelco.</translation>
</message>
<message>
<source>Side force</source>
<translation>Fuerza lateral</translation>
</message>
<message>
<source>Side gap</source>
<translation>Holgura lateral</translation>
</message>
<message>
<source>Site</source>
<translation>Emplazamiento</translation>
</message>
<message>
<source>Size each item for itself</source>
<translation>Dimensionar cada elemento por separado</translation>
</message>
<message>
<source>Size it for this duty</source>
<translation>Dimensionarla para este servicio</translation>
</message>
<message>
<source>Size machine</source>
<translation>Dimensionar la máquina</translation>
</message>
<message>
<source>Size machine…</source>
<translation>Dimensionar la máquina…</translation>
</message>
<message>
<source>Sizing makes several full analyses, and you can go on working.</source>
<translation>El dimensionado hace varios análisis completos, y se puede seguir trabajando.</translation>
</message>
<message>
<source>Skirt depth</source>
<translation>Altura del faldón</translation>
</message>
<message>
<source>Skirt thickness</source>
<translation>Espesor del faldón</translation>
</message>
<message>
<source>Slab scissor lift</source>
<translation>Tijera compacta</translation>
</message>
<message>
<source>Sleeve wall</source>
<translation>Pared de los manguitos</translation>
</message>
<message>
<source>Slew</source>
<translation>Giro</translation>
</message>
<message>
<source>Slew brake torque</source>
<translation>Par del freno de giro</translation>
</message>
<message>
<source>Slew motor efficiency</source>
<translation>Rendimiento del motor de giro</translation>
</message>
<message>
<source>Slew motor pressure</source>
<translation>Presión del motor de giro</translation>
</message>
<message>
<source>Slew motor torque</source>
<translation>Par del motor de giro</translation>
</message>
<message>
<source>Slew speed</source>
<translation>Velocidad de giro</translation>
</message>
<message>
<source>Slew speed limit</source>
<translation>Velocidad máxima de giro</translation>
</message>
<message>
<source>Slewing</source>
<translation>Giro</translation>
</message>
<message>
<source>Slewing hours</source>
<translation>Horas de giro</translation>
</message>
<message>
<source>Slide block length</source>
<translation>Longitud de los patines</translation>
</message>
<message>
<source>Slinging factor</source>
<translation>Coeficiente de izado</translation>
</message>
<message>
<source>Slip factor</source>
<translation>Coeficiente de deslizamiento</translation>
</message>
<message>
<source>Slope speed</source>
<translation>Velocidad en rampa</translation>
</message>
<message>
<source>Solid</source>
<translation>Sólido</translation>
</message>
<message>
<source>Solves one part, position and combination, and opens its mesh and results.</source>
<translation>Resuelve una pieza, posición y combinación, y abre su malla y sus resultados.</translation>
</message>
<message>
<source>Solves one part, position and combination, and writes a .vtu file.</source>
<translation>Resuelve una pieza, posición y combinación, y escribe un archivo .vtu.</translation>
</message>
<message>
<source>Solves the frame and every part of the selected machine, and makes all its checks.</source>
<translation>Resuelve la estructura y cada pieza de la máquina seleccionada, y hace todas sus comprobaciones.</translation>
</message>
<message>
<source>Solves the frame and the selected parts. The other parts stay not checked.</source>
<translation>Resuelve la estructura y las piezas seleccionadas. Las demás quedan sin comprobar.</translation>
</message>
<message>
<source>Solving</source>
<translation>Resolviendo</translation>
</message>
<message>
<source>Source</source>
<translation>Origen</translation>
</message>
<message>
<source>Source: {source}</source>
<translation>Fuente: {source}</translation>
</message>
<message>
<source>Stability</source>
<translation>Estabilidad</translation>
</message>
<message>
<source>Stages</source>
<translation>Etapas</translation>
</message>
<message>
<source>Stale. {reason} This is the calculation of that run.</source>
<translation>Obsoleto. {reason} Este es el cálculo de aquel análisis.</translation>
</message>
<message>
<source>Starting</source>
<translation>Iniciando</translation>
</message>
<message>
<source>State diagram</source>
<translation>Diagrama de estados</translation>
</message>
<message>
<source>Status</source>
<translation>Estado</translation>
</message>
<message>
<source>Steepest boom angle</source>
<translation>Ángulo límite de la pluma</translation>
</message>
<message>
<source>Steering</source>
<translation>Dirección</translation>
</message>
<message>
<source>Steering arm diameter</source>
<translation>Diámetro del brazo de dirección</translation>
</message>
<message>
<source>Steering arm length</source>
<translation>Longitud del brazo de dirección</translation>
</message>
<message>
<source>Steering bore</source>
<translation>Diámetro del cilindro de dirección</translation>
</message>
<message>
<source>Steering error limit</source>
<translation>Error máximo de dirección</translation>
</message>
<message>
<source>Steering lock</source>
<translation>Ángulo máximo de dirección</translation>
</message>
<message>
<source>Steering lock margin</source>
<translation>Margen del ángulo de dirección</translation>
</message>
<message>
<source>Steering rod</source>
<translation>Vástago del cilindro de dirección</translation>
</message>
<message>
<source>Steering setback</source>
<translation>Retraso de la barra de dirección</translation>
</message>
<message>
<source>Steering time</source>
<translation>Tiempo de dirección</translation>
</message>
<message>
<source>Steering wall</source>
<translation>Pared del cilindro de dirección</translation>
</message>
<message>
<source>Step load</source>
<translation>Carga en el peldaño</translation>
</message>
<message>
<source>Steps through the control sequence, and moves the model with it.</source>
<translation>Recorre la secuencia de mando y mueve el modelo con ella.</translation>
</message>
<message>
<source>Stop and keep the best</source>
<translation>Parar y conservar el mejor</translation>
</message>
<message>
<source>Stops the analysis, the drawings or the export. Earlier results are kept.</source>
<translation>Detiene el análisis, los planos o la exportación. Se conservan los resultados anteriores.</translation>
</message>
<message>
<source>Stowed floor height</source>
<translation>Altura del piso recogido</translation>
</message>
<message>
<source>Stowed height at most</source>
<translation>Altura plegada máxima</translation>
</message>
<message>
<source>Strength</source>
<translation>Resistencia</translation>
</message>
<message>
<source>Stress</source>
<translation>Tensión</translation>
</message>
<message>
<source>Stress concentration at an axle's root.</source>
<translation>Concentración de tensiones en la raíz de un eje.</translation>
</message>
<message>
<source>Stroke</source>
<translation>Carrera</translation>
</message>
<message>
<source>Stub axle diameter</source>
<translation>Diámetro de la mangueta</translation>
</message>
<message>
<source>Supply pressure</source>
<translation>Presión de alimentación</translation>
</message>
<message>
<source>Support inset</source>
<translation>Retranqueo de los apoyos</translation>
</message>
<message>
<source>Support rating</source>
<translation>Capacidad de un apoyo</translation>
</message>
<message>
<source>Supports</source>
<translation>Apoyos</translation>
</message>
<message>
<source>Supports per side</source>
<translation>Apoyos por lado</translation>
</message>
<message>
<source>Sweep</source>
<translation>Barrido</translation>
</message>
<message>
<source>Sweep…</source>
<translation>Barrido…</translation>
</message>
<message>
<source>System</source>
<translation>Sistema</translation>
</message>
<message>
<source>Tabulates and plots mass, cost and utilisation over the values of some parameters.</source>
<translation>Tabula y traza la masa, el coste y el aprovechamiento para los valores de algunos parámetros.</translation>
</message>
<message>
<source>Tail swing</source>
<translation>Voladizo de cola</translation>
</message>
<message>
<source>Takes the place of</source>
<translation>Sustituye a</translation>
</message>
<message>
<source>Tank dwell</source>
<translation>Permanencia en el depósito</translation>
</message>
<message>
<source>Tank volume</source>
<translation>Volumen del depósito</translation>
</message>
<message>
<source>TechDraw could not print {page}.</source>
<translation>TechDraw no ha podido imprimir {page}.</translation>
</message>
<message>
<source>Teeth of the worm wheel.</source>
<translation>Dientes de la corona del sinfín.</translation>
</message>
<message>
<source>Telescope</source>
<translation>Telescopio</translation>
</message>
<message>
<source>Telescope cylinder bore</source>
<translation>Diámetro del cilindro telescópico</translation>
</message>
<message>
<source>Telescope cylinder rod</source>
<translation>Vástago del cilindro telescópico</translation>
</message>
<message>
<source>Telescope pin diameter</source>
<translation>Bulón del cilindro telescópico</translation>
</message>
<message>
<source>Telescope stroke</source>
<translation>Carrera del telescopio</translation>
</message>
<message>
<source>Testing the programs. This takes a few seconds.</source>
<translation>Probando los programas. Tarda unos segundos.</translation>
</message>
<message>
<source>Tests the programs on known answers, and says how to fix what is wrong.</source>
<translation>Prueba los programas con soluciones conocidas e indica cómo corregir lo que falla.</translation>
</message>
<message>
<source>That object has no shape.</source>
<translation>Ese objeto no tiene forma.</translation>
</message>
<message>
<source>The analysis settings have changed since the run.</source>
<translation>Los ajustes han cambiado desde el análisis.</translation>
</message>
<message>
<source>The analysis was not made.</source>
<translation>No se hizo el análisis.</translation>
</message>
<message>
<source>The angle across the base's hinge end.</source>
<translation>El angular que cruza el extremo articulado de la base.</translation>
</message>
<message>
<source>The arms that rise away from the hinges.</source>
<translation>Los brazos que suben alejándose de las articulaciones.</translation>
</message>
<message>
<source>The arms that rise towards the hinges.</source>
<translation>Los brazos que suben hacia las articulaciones.</translation>
</message>
<message>
<source>The bar between the two arms.</source>
<translation>La barra entre los dos brazos.</translation>
</message>
<message>
<source>The barrel's wall; 0 takes the usual one for the bore.</source>
<translation>La pared de la camisa; 0 toma la habitual para ese diámetro.</translation>
</message>
<message>
<source>The bars from the knuckles to the tie rod and the cylinder.</source>
<translation>Las barras de las manguetas a la barra de acoplamiento y al cilindro.</translation>
</message>
<message>
<source>The base's beam that holds the cylinders.</source>
<translation>El travesaño de la base que sujeta los cilindros.</translation>
</message>
<message>
<source>The base's side rails.</source>
<translation>Los largueros de la base.</translation>
</message>
<message>
<source>The beam across the rails on which the rams push.</source>
<translation>La viga sobre los largueros contra la que empujan los cilindros.</translation>
</message>
<message>
<source>The beams across the ends of the base.</source>
<translation>Los travesaños de los extremos de la base.</translation>
</message>
<message>
<source>The beams between them.</source>
<translation>Las vigas entre ellos.</translation>
</message>
<message>
<source>The best design so far</source>
<translation>El mejor diseño hasta ahora</translation>
</message>
<message>
<source>The boom cylinder's pins.</source>
<translation>Los bulones del cilindro de pluma.</translation>
</message>
<message>
<source>The boom is this far to the left of the riser.</source>
<translation>La pluma queda esto a la izquierda del brazo articulado.</translation>
</message>
<message>
<source>The boom rises as far as platform_height needs, and no further than this.</source>
<translation>La pluma sube lo que exige platform_height, y no más que esto.</translation>
</message>
<message>
<source>The cap and the two lugs by which the outer boom is pinned.</source>
<translation>La tapa y las dos orejetas en que se articula la pluma exterior.</translation>
</message>
<message>
<source>The catalogue's prices</source>
<translation>Los precios del catálogo</translation>
</message>
<message>
<source>The channels at the sides of the base.</source>
<translation>Los perfiles en U de los costados de la base.</translation>
</message>
<message>
<source>The channels in which the rollers run.</source>
<translation>Los perfiles en U por los que corren los rodillos.</translation>
</message>
<message>
<source>The channels on the platform in which it rolls.</source>
<translation>Los perfiles en U de la plataforma por los que rueda.</translation>
</message>
<message>
<source>The channels that carry the deck.</source>
<translation>Los perfiles en U que llevan el tablero.</translation>
</message>
<message>
<source>The channels under those, in which the stack's blocks slide.</source>
<translation>Los perfiles en U bajo ellos, por los que deslizan los patines de la tijera.</translation>
</message>
<message>
<source>The check's place and case</source>
<translation>Lugar y caso de la comprobación</translation>
</message>
<message>
<source>The clear height under the level boom, with the riser up.</source>
<translation>La altura libre bajo la pluma horizontal, con el brazo articulado subido.</translation>
</message>
<message>
<source>The combination to plot. Empty takes the worst of all.</source>
<translation>La combinación representada. Vacío toma la peor de todas.</translation>
</message>
<message>
<source>The controller answers the bold commands in this state, and ignores the others.</source>
<translation>En este estado el controlador atiende las órdenes en negrita e ignora las demás.</translation>
</message>
<message>
<source>The cross members that carry lugs.</source>
<translation>Los travesaños que llevan orejetas.</translation>
</message>
<message>
<source>The cross members that carry no lugs.</source>
<translation>Los travesaños que no llevan orejetas.</translation>
</message>
<message>
<source>The deck sheet.</source>
<translation>La chapa del tablero.</translation>
</message>
<message>
<source>The deck's side rails.</source>
<translation>Los largueros del tablero.</translation>
</message>
<message>
<source>The design has changed since the run.</source>
<translation>El diseño ha cambiado desde el análisis.</translation>
</message>
<message>
<source>The document was not changed.</source>
<translation>No se modificó el documento.</translation>
</message>
<message>
<source>The factor on movements, or a mode's size in mm. 0 chooses one.</source>
<translation>El factor de los desplazamientos, o el tamaño de un modo en mm. Con 0 se elige solo.</translation>
</message>
<message>
<source>The file holds the mesh, the loads and the supports, in the part's axes and in mm, N and MPa.</source>
<translation>El archivo contiene la malla, las cargas y los apoyos, en los ejes de la pieza y en mm, N y MPa.</translation>
</message>
<message>
<source>The file was not read.</source>
<translation>No se leyó el archivo.</translation>
</message>
<message>
<source>The file was not written.</source>
<translation>No se escribió el archivo.</translation>
</message>
<message>
<source>The files were not written.</source>
<translation>No se escribieron los archivos.</translation>
</message>
<message>
<source>The floor goes no lower than this.</source>
<translation>El piso no baja de aquí.</translation>
</message>
<message>
<source>The floor's sheet.</source>
<translation>La chapa del piso.</translation>
</message>
<message>
<source>The floor's two long beams.</source>
<translation>Las dos vigas largas del piso.</translation>
</message>
<message>
<source>The flow at which each hose-burst valve shuts; 0 chooses a standard size.</source>
<translation>Caudal al que cierra cada válvula paracaídas; 0 elige un tamaño normalizado.</translation>
</message>
<message>
<source>The flow valves are set to keep the platform within this.</source>
<translation>Las válvulas de caudal se ajustan para que la plataforma no la supere.</translation>
</message>
<message>
<source>The foot pin's height above its arm's axis, or above the pivots of the base or deck.</source>
<translation>La altura del bulón del pie sobre el eje de su brazo, o sobre las articulaciones de la base o del tablero.</translation>
</message>
<message>
<source>The foot pin's place along its arm from the lower end, or along the base or deck from the hinge, as a share of the arm length.</source>
<translation>El lugar del bulón del pie en su brazo desde el extremo inferior, o en la base o el tablero desde la articulación, como fracción de la longitud del brazo.</translation>
</message>
<message>
<source>The foot pin's place along its arms from their lower end, as a share of their length.</source>
<translation>Posición del bulón del pie en sus brazos desde el extremo inferior, como fracción de su longitud.</translation>
</message>
<message>
<source>The four eye bolts by which the table is set in its pit.</source>
<translation>Los cuatro cáncamos con los que se baja la mesa al foso.</translation>
</message>
<message>
<source>The four posts on which the closed platform rests.</source>
<translation>Los cuatro postes sobre los que descansa la plataforma plegada.</translation>
</message>
<message>
<source>The four upright plates across it.</source>
<translation>Las cuatro chapas verticales que lo cruzan.</translation>
</message>
<message>
<source>The four walls that hold the upper links and the boom.</source>
<translation>Las cuatro paredes que sujetan las barras superiores y la pluma.</translation>
</message>
<message>
<source>The greatest angle of the inner wheel.</source>
<translation>El ángulo máximo de la rueda interior.</translation>
</message>
<message>
<source>The greatest angle of the outer wheel.</source>
<translation>El mayor ángulo de la rueda exterior.</translation>
</message>
<message>
<source>The harshest way in which the load comes on. A truck rolls on over an end.</source>
<translation>La forma más severa en que entra la carga. Una transpaleta entra por un extremo.</translation>
</message>
<message>
<source>The head pin's height above its arm's axis, or above the pivots of the base or deck.</source>
<translation>La altura del bulón de la cabeza sobre el eje de su brazo, o sobre las articulaciones de la base o del tablero.</translation>
</message>
<message>
<source>The head pin's place along its arm from the lower end, or along the base or deck from the hinge, as a share of the arm length.</source>
<translation>El lugar del bulón de la cabeza en su brazo desde el extremo inferior, o en la base o el tablero desde la articulación, como fracción de la longitud del brazo.</translation>
</message>
<message>
<source>The head pin's place along its arms from their lower end, as a share of their length.</source>
<translation>Posición del bulón de la cabeza en sus brazos desde el extremo inferior, como fracción de su longitud.</translation>
</message>
<message>
<source>The height between the pins of an arm and of its tie.</source>
<translation>La altura entre los bulones de un brazo y los de su tirante.</translation>
</message>
<message>
<source>The height between the pins of the jib's arm and of its tie.</source>
<translation>La altura entre los bulones del brazo del plumín y los de su tirante.</translation>
</message>
<message>
<source>The hollow bar that holds the centre pins.</source>
<translation>La barra perforada que aloja los bulones centrales.</translation>
</message>
<message>
<source>The hollow bar that joins the outer arms.</source>
<translation>La barra perforada que une los brazos exteriores.</translation>
</message>
<message>
<source>The hollow bars that hold the rollers and the deck's hinge.</source>
<translation>Las barras perforadas que llevan los rodillos y la articulación del tablero.</translation>
</message>
<message>
<source>The hoses' working pressure; 0 chooses a standard size.</source>
<translation>La presión de trabajo de las mangueras; 0 elige un valor normalizado.</translation>
</message>
<message>
<source>The inner arms of stage 1, from the bottom.</source>
<translation>Los brazos interiores de la etapa 1, desde abajo.</translation>
</message>
<message>
<source>The inner arms of stage 2, from the bottom.</source>
<translation>Los brazos interiores de la etapa 2, desde abajo.</translation>
</message>
<message>
<source>The inner arms of stage 3, from the bottom.</source>
<translation>Los brazos interiores de la etapa 3, desde abajo.</translation>
</message>
<message>
<source>The inner arms of stage 4, from the bottom.</source>
<translation>Los brazos interiores de la etapa 4, desde abajo.</translation>
</message>
<message>
<source>The inner arms of stage 5, from the bottom.</source>
<translation>Los brazos interiores de la etapa 5, desde abajo.</translation>
</message>
<message>
<source>The inner arms of stage 6, from the bottom.</source>
<translation>Los brazos interiores de la etapa 6, desde abajo.</translation>
</message>
<message>
<source>The inner box's top and bottom.</source>
<translation>Las caras superior e inferior del cajón interior.</translation>
</message>
<message>
<source>The jib cylinder's pins.</source>
<translation>Los bulones del cilindro del plumín.</translation>
</message>
<message>
<source>The last good model is shown.</source>
<translation>Se muestra el último modelo válido.</translation>
</message>
<message>
<source>The least wall of the first stage's inner arms, which carry most.</source>
<translation>La pared mínima de los brazos interiores de la primera etapa, que son los más cargados.</translation>
</message>
<message>
<source>The level plates over the wheels, to which those are bolted.</source>
<translation>Las chapas horizontales sobre las ruedas, a las que estas se atornillan.</translation>
</message>
<message>
<source>The levelling bracket's, under the actuator.</source>
<translation>La del soporte de nivelación, bajo el actuador.</translation>
</message>
<message>
<source>The levelling cylinder's pins.</source>
<translation>Los bulones del cilindro de nivelación.</translation>
</message>
<message>
<source>The link on which the riser cylinders stand.</source>
<translation>La barra en la que se apoyan los cilindros del brazo.</translation>
</message>
<message>
<source>The link that they lift.</source>
<translation>La barra que estos elevan.</translation>
</message>
<message>
<source>The load to be lifted, persons included.</source>
<translation>La carga que se eleva, incluidas las personas.</translation>
</message>
<message>
<source>The load to be lifted.</source>
<translation>La carga que se eleva.</translation>
</message>
<message>
<source>The lower link, which the jib cylinder lifts.</source>
<translation>La barra inferior, que eleva el cilindro del plumín.</translation>
</message>
<message>
<source>The lugs of the boom cylinder.</source>
<translation>Las orejetas del cilindro de pluma.</translation>
</message>
<message>
<source>The lugs of the jib cylinder and of the levelling cylinder.</source>
<translation>Las orejetas del cilindro del plumín y del de nivelación.</translation>
</message>
<message>
<source>The machine as designed</source>
<translation>La máquina tal como está diseñada</translation>
</message>
<message>
<source>The machine stays as it was saved. It cannot be rebuilt or checked here, and saving it loses nothing.</source>
<translation>La máquina queda como se guardó. Aquí no se puede reconstruir ni comprobar, y al guardarla no se pierde nada.</translation>
</message>
<message>
<source>The machine was edited while it was being sized. Those edits are replaced.</source>
<translation>La máquina se editó durante el dimensionado. Esos cambios se han sustituido.</translation>
</message>
<message>
<source>The machine was not sized.</source>
<translation>La máquina no se ha dimensionado.</translation>
</message>
<message>
<source>The material round a bore in a plate, over the pin's diameter.</source>
<translation>El material en torno a un taladro de una placa, entre el diámetro del bulón.</translation>
</message>
<message>
<source>The moment that may tilt it.</source>
<translation>El momento de vuelco que admite.</translation>
</message>
<message>
<source>The most between two cross members, but for the bay over the cranks.</source>
<translation>La mayor distancia entre dos travesaños, salvo en el vano sobre las manivelas.</translation>
</message>
<message>
<source>The most labels. The worst are kept.</source>
<translation>Número máximo de etiquetas. Se conservan las peores.</translation>
</message>
<message>
<source>The most that the pump gives the drive.</source>
<translation>Lo máximo que la bomba da a la tracción.</translation>
</message>
<message>
<source>The motor's rated torque.</source>
<translation>El par nominal del motor.</translation>
</message>
<message>
<source>The motors' top speed.</source>
<translation>El régimen máximo de los motores.</translation>
</message>
<message>
<source>The oil that the tank holds; 0 chooses a standard size.</source>
<translation>El aceite que contiene el depósito; 0 elige una medida normalizada.</translation>
</message>
<message>
<source>The outer arms of stage 1, from the bottom.</source>
<translation>Los brazos exteriores de la etapa 1, desde abajo.</translation>
</message>
<message>
<source>The outer arms of stage 2, from the bottom.</source>
<translation>Los brazos exteriores de la etapa 2, desde abajo.</translation>
</message>
<message>
<source>The outer arms of stage 3, from the bottom.</source>
<translation>Los brazos exteriores de la etapa 3, desde abajo.</translation>
</message>
<message>
<source>The outer arms of stage 4, from the bottom.</source>
<translation>Los brazos exteriores de la etapa 4, desde abajo.</translation>
</message>
<message>
<source>The outer arms of stage 5, from the bottom.</source>
<translation>Los brazos exteriores de la etapa 5, desde abajo.</translation>
</message>
<message>
<source>The outer arms of stage 6, from the bottom.</source>
<translation>Los brazos exteriores de la etapa 6, desde abajo.</translation>
</message>
<message>
<source>The part was not opened.</source>
<translation>No se abrió la pieza.</translation>
</message>
<message>
<source>The pin that a wheel steers on.</source>
<translation>El bulón sobre el que gira una rueda directriz.</translation>
</message>
<message>
<source>The pin that it rocks on.</source>
<translation>El bulón sobre el que oscila.</translation>
</message>
<message>
<source>The pin that the boom turns on.</source>
<translation>El bulón sobre el que gira la pluma.</translation>
</message>
<message>
<source>The pins at the centre of stage 1.</source>
<translation>Los bulones del centro de la etapa 1.</translation>
</message>
<message>
<source>The pins at the centre of stage 2.</source>
<translation>Los bulones del centro de la etapa 2.</translation>
</message>
<message>
<source>The pins at the centre of stage 3.</source>
<translation>Los bulones del centro de la etapa 3.</translation>
</message>
<message>
<source>The pins at the centre of stage 4.</source>
<translation>Los bulones del centro de la etapa 4.</translation>
</message>
<message>
<source>The pins at the centre of stage 5.</source>
<translation>Los bulones del centro de la etapa 5.</translation>
</message>
<message>
<source>The pins at the centre of stage 6.</source>
<translation>Los bulones del centro de la etapa 6.</translation>
</message>
<message>
<source>The pins at the lower ends of stage 1.</source>
<translation>Los bulones de los extremos inferiores de la etapa 1.</translation>
</message>
<message>
<source>The pins at the lower ends of stage 2.</source>
<translation>Los bulones de los extremos inferiores de la etapa 2.</translation>
</message>
<message>
<source>The pins at the lower ends of stage 3.</source>
<translation>Los bulones de los extremos inferiores de la etapa 3.</translation>
</message>
<message>
<source>The pins at the lower ends of stage 4.</source>
<translation>Los bulones de los extremos inferiores de la etapa 4.</translation>
</message>
<message>
<source>The pins at the lower ends of stage 5.</source>
<translation>Los bulones de los extremos inferiores de la etapa 5.</translation>
</message>
<message>
<source>The pins at the lower ends of stage 6.</source>
<translation>Los bulones de los extremos inferiores de la etapa 6.</translation>
</message>
<message>
<source>The pins in the torque tube.</source>
<translation>Los bulones del tubo de torsión.</translation>
</message>
<message>
<source>The pins under the platform.</source>
<translation>Los bulones bajo la plataforma.</translation>
</message>
<message>
<source>The plate of the two booms.</source>
<translation>La chapa de las dos plumas.</translation>
</message>
<message>
<source>The plate on a post to which they go.</source>
<translation>La placa del poste a la que se atornillan.</translation>
</message>
<message>
<source>The plate that is bolted to the ring.</source>
<translation>La placa atornillada a la corona.</translation>
</message>
<message>
<source>The plate to which the slewing ring is bolted.</source>
<translation>La placa a la que se atornilla la corona de giro.</translation>
</message>
<message>
<source>The plate under a jack.</source>
<translation>El plato bajo un gato.</translation>
</message>
<message>
<source>The plates above and below the actuator.</source>
<translation>Las placas sobre el actuador y bajo él.</translation>
</message>
<message>
<source>The plates at pin M, and on the inner boom's nose.</source>
<translation>Las placas del bulón M y de la punta de la pluma interior.</translation>
</message>
<message>
<source>The plates between the rails and the axles or outrigger beams.</source>
<translation>Las placas entre los largueros y los ejes o las vigas de los estabilizadores.</translation>
</message>
<message>
<source>The plates that are welded flat onto its piece.</source>
<translation>Las chapas soldadas de plano sobre su pieza.</translation>
</message>
<message>
<source>The plates to which the hubs and the jacks are bolted.</source>
<translation>Las placas a las que se atornillan los cubos y los gatos.</translation>
</message>
<message>
<source>The plates under the rails.</source>
<translation>Las placas bajo los largueros.</translation>
</message>
<message>
<source>The platform's side rails.</source>
<translation>Los largueros de la plataforma.</translation>
</message>
<message>
<source>The posts and the top and mid rails; square.</source>
<translation>Los postes, el pasamanos y el listón intermedio; cuadrado.</translation>
</message>
<message>
<source>The pump's greatest delivery; 0 chooses a standard size.</source>
<translation>El caudal máximo de la bomba; 0 elige una medida normalizada.</translation>
</message>
<message>
<source>The relief valve's setting; 0 takes the lowest that serves.</source>
<translation>El tarado de la válvula limitadora; 0 toma el menor que sirve.</translation>
</message>
<message>
<source>The results are stale. Run the analysis again.</source>
<translation>Los resultados están obsoletos. Vuelva a ejecutar el análisis.</translation>
</message>
<message>
<source>The ring's static axial rating.</source>
<translation>La capacidad axial estática de la corona.</translation>
</message>
<message>
<source>The riser cylinders' pins.</source>
<translation>Los bulones de los cilindros del brazo.</translation>
</message>
<message>
<source>The rotary actuator's bolt circle.</source>
<translation>El círculo de tornillos del actuador rotativo.</translation>
</message>
<message>
<source>The rule set makes these combinations.</source>
<translation>La normativa genera estas combinaciones.</translation>
</message>
<message>
<source>The runs were not compared.</source>
<translation>No se han comparado los análisis.</translation>
</message>
<message>
<source>The same at the inner boom's tip.</source>
<translation>Lo mismo en la punta de la pluma interior.</translation>
</message>
<message>
<source>The same from the boom's tip outwards.</source>
<translation>Lo mismo desde la punta de la pluma hacia fuera.</translation>
</message>
<message>
<source>The same on link HF; 0 for none.</source>
<translation>Lo mismo en la barra HF; 0 para ninguna.</translation>
</message>
<message>
<source>The shaft that carries each hub.</source>
<translation>El eje que lleva cada cubo.</translation>
</message>
<message>
<source>The side members, in which the stack's blocks slide.</source>
<translation>Los largueros, por los que deslizan los patines de la tijera.</translation>
</message>
<message>
<source>The sides of the inner box.</source>
<translation>Los laterales del cajón interior.</translation>
</message>
<message>
<source>The sides of the outer box.</source>
<translation>Los laterales del cajón exterior.</translation>
</message>
<message>
<source>The sketch is empty. Draw a closed outline in it.</source>
<translation>El croquis está vacío. Dibuje en él un contorno cerrado.</translation>
</message>
<message>
<source>The slope on which it may stand on its wheels.</source>
<translation>La pendiente en la que puede estar sobre sus ruedas.</translation>
</message>
<message>
<source>The smallest change of one parameter with which this check passes.</source>
<translation>El menor cambio de un parámetro con el que cumple esta comprobación.</translation>
</message>
<message>
<source>The solids are those of another design until the machine is recomputed.</source>
<translation>Los sólidos son los de otro diseño hasta que se recalcule la máquina.</translation>
</message>
<message>
<source>The spacer between them.</source>
<translation>El separador entre ellas.</translation>
</message>
<message>
<source>The stage of that arm, from the bottom.</source>
<translation>La etapa de ese brazo, desde abajo.</translation>
</message>
<message>
<source>The steepest climb, as rise over run.</source>
<translation>La mayor rampa, como desnivel entre distancia.</translation>
</message>
<message>
<source>The stored analysis, or the frame's checks of the design as it is now.</source>
<translation>El análisis guardado, o las comprobaciones de la estructura tal como está ahora.</translation>
</message>
<message>
<source>The system's cache folder</source>
<translation>La carpeta de caché del sistema</translation>
</message>
<message>
<source>The telescope cylinder's pins.</source>
<translation>Los bulones del cilindro telescópico.</translation>
</message>
<message>
<source>The tilt left after levelling on outriggers.</source>
<translation>La inclinación que queda tras nivelar sobre estabilizadores.</translation>
</message>
<message>
<source>The timing link's pins.</source>
<translation>Los bulones de la biela de sincronismo.</translation>
</message>
<message>
<source>The toe boards' sheet.</source>
<translation>La chapa de los rodapiés.</translation>
</message>
<message>
<source>The top of the colour scale, in MPa or mm. 0 chooses one.</source>
<translation>El tope de la escala de colores, en MPa o mm. Con 0 se elige solo.</translation>
</message>
<message>
<source>The torque that it gives.</source>
<translation>El par que da.</translation>
</message>
<message>
<source>The tube that joins them.</source>
<translation>El tubo que las une.</translation>
</message>
<message>
<source>The tube that slides in it.</source>
<translation>El tubo que desliza dentro.</translation>
</message>
<message>
<source>The tube that turns about H.</source>
<translation>El tubo que gira en torno a H.</translation>
</message>
<message>
<source>The tube through arms that hold a cylinder.</source>
<translation>El tubo que atraviesa los brazos que sujetan un cilindro.</translation>
</message>
<message>
<source>The two beams that carry the jacks.</source>
<translation>Las dos vigas que llevan los gatos.</translation>
</message>
<message>
<source>The two beams that carry the wheels.</source>
<translation>Las dos vigas que llevan las ruedas.</translation>
</message>
<message>
<source>The two cross beams under the slewing ring.</source>
<translation>Los dos travesaños bajo la corona de giro.</translation>
</message>
<message>
<source>The two links that keep the knee and the head upright.</source>
<translation>Las dos barras que mantienen verticales el codo y la cabeza.</translation>
</message>
<message>
<source>The two plates at the knee end of the upper tie.</source>
<translation>Las dos placas del tirante superior en el lado del codo.</translation>
</message>
<message>
<source>The two plates between the boom's tip and the jib.</source>
<translation>Las dos placas entre la punta de la pluma y el plumín.</translation>
</message>
<message>
<source>The two plates between the lower and the upper links.</source>
<translation>Las dos placas entre las barras inferiores y las superiores.</translation>
</message>
<message>
<source>The two plates of a link's fork.</source>
<translation>Las dos placas de la horquilla de una barra.</translation>
</message>
<message>
<source>The two plates that hold pin I.</source>
<translation>Las dos placas que sujetan el bulón I.</translation>
</message>
<message>
<source>The two plates that hold pin R.</source>
<translation>Las dos placas que sujetan el bulón R.</translation>
</message>
<message>
<source>The two plates that hold pins A and B.</source>
<translation>Las dos placas que sujetan los bulones A y B.</translation>
</message>
<message>
<source>The two plates that hold pins C, D, E and F.</source>
<translation>Las dos placas que sujetan los bulones C, D, E y F.</translation>
</message>
<message>
<source>The two plates that hold the lower links.</source>
<translation>Las dos placas que sujetan las barras inferiores.</translation>
</message>
<message>
<source>The two plates that hold the timing link to the lower arm.</source>
<translation>Las dos placas que unen la biela al brazo inferior.</translation>
</message>
<message>
<source>The two plates that pin it to the jib.</source>
<translation>Las dos placas que la articulan al plumín.</translation>
</message>
<message>
<source>The two rails under the slewing ring.</source>
<translation>Los dos largueros bajo la corona de giro.</translation>
</message>
<message>
<source>The two spacers between them.</source>
<translation>Los dos separadores entre ellas.</translation>
</message>
<message>
<source>The two tubes along it, which lie on their sides.</source>
<translation>Los dos tubos que lo recorren, tumbados.</translation>
</message>
<message>
<source>The two tubes through each pair of inner arms.</source>
<translation>Los dos tubos que atraviesan cada par de brazos interiores.</translation>
</message>
<message>
<source>The upper link.</source>
<translation>La barra superior.</translation>
</message>
<message>
<source>The verdict of this run is {verdict}.</source>
<translation>El veredicto de este análisis es {verdict}.</translation>
</message>
<message>
<source>The walls of the head box that hold pin H.</source>
<translation>Las paredes de la cabeza que sujetan el bulón H.</translation>
</message>
<message>
<source>The walls of the head box, which hold pins G, H and K.</source>
<translation>Las paredes de la cabeza, que sujetan los bulones G, H y K.</translation>
</message>
<message>
<source>The wheels that have a motor.</source>
<translation>Las ruedas que llevan motor.</translation>
</message>
<message>
<source>The whole part</source>
<translation>Todo el conjunto soldado</translation>
</message>
<message>
<source>The worm's pitch diameter.</source>
<translation>El diámetro primitivo del sinfín.</translation>
</message>
<message>
<source>Their Young's modulus.</source>
<translation>Su módulo de Young.</translation>
</message>
<message>
<source>Their nominal diameter.</source>
<translation>Su diámetro nominal.</translation>
</message>
<message>
<source>They lie beside the inner tube's corners.</source>
<translation>Quedan junto a las esquinas del tubo interior.</translation>
</message>
<message>
<source>Thickness</source>
<translation>Espesor</translation>
</message>
<message>
<source>This LiftBench cannot read the stored results.</source>
<translation>Este LiftBench no puede leer los resultados guardados.</translation>
</message>
<message>
<source>This cannot be built</source>
<translation>Esto no puede construirse</translation>
</message>
<message>
<source>This cannot be used</source>
<translation>Esto no se puede usar</translation>
</message>
<message>
<source>This computer</source>
<translation>Este equipo</translation>
</message>
<message>
<source>This part's stress governs in {position}, {combination}.</source>
<translation>La tensión de esta pieza es determinante en {position}, {combination}.</translation>
</message>
<message>
<source>This run lacks the FE checks of {parts}, which the stored results have.</source>
<translation>A este análisis le faltan las comprobaciones por elementos finitos de {parts}, que sí están en los resultados guardados.</translation>
</message>
<message>
<source>Threads on the worm.</source>
<translation>Entradas del sinfín.</translation>
</message>
<message>
<source>Throat</source>
<translation>Garganta</translation>
</message>
<message>
<source>Throat at the torque tube, the foot tube, the centre bosses, the cross members and the prop bar.</source>
<translation>Garganta en el tubo de torsión, el tubo inferior, los cubos centrales, los travesaños y la barra de los puntales.</translation>
</message>
<message>
<source>Throat of all fillets that have no parameter of their own.</source>
<translation>Garganta de todos los cordones en ángulo que no tienen parámetro propio.</translation>
</message>
<message>
<source>Throat of its fillets.</source>
<translation>Garganta de sus cordones.</translation>
</message>
<message>
<source>Throat of the fillets at those plates, up to the thinner wall joined.</source>
<translation>Garganta de los cordones de esas placas, hasta la pared más delgada que unen.</translation>
</message>
<message>
<source>Throat of the fillets of both frames.</source>
<translation>Garganta de los cordones de los dos bastidores.</translation>
</message>
<message>
<source>Throat of the stack's fillets.</source>
<translation>Garganta de los cordones de la tijera.</translation>
</message>
<message>
<source>Throat of the structural fillets, up to the thinner wall joined.</source>
<translation>Garganta de los cordones estructurales, hasta la pared más delgada que unen.</translation>
</message>
<message>
<source>Throat of the welds under it.</source>
<translation>Garganta de las soldaduras bajo ella.</translation>
</message>
<message>
<source>Throat of the welds under the sheet.</source>
<translation>Garganta de las soldaduras bajo la chapa.</translation>
</message>
<message>
<source>Tick what must stay as it is. The duty stays, and so does whatever has a formula.</source>
<translation>Marque lo que no debe cambiar. El servicio no cambia, ni lo que tiene fórmula.</translation>
</message>
<message>
<source>Tie pin diameter</source>
<translation>Bulón de los tirantes</translation>
</message>
<message>
<source>Tie rod diameter</source>
<translation>Diámetro de la barra de acoplamiento</translation>
</message>
<message>
<source>Tie section</source>
<translation>Perfil de los tirantes</translation>
</message>
<message>
<source>Tilt ratio</source>
<translation>Relación de inclinación</translation>
</message>
<message>
<source>Timers</source>
<translation>Temporizadores</translation>
</message>
<message>
<source>Timers set by hand, such as seat: 30 s. The others follow their stroke times.</source>
<translation>Temporizadores ajustados a mano, como seat: 30 s. Los demás siguen el tiempo de su carrera.</translation>
</message>
<message>
<source>Timing foot inset</source>
<translation>Retranqueo del pie de la biela</translation>
</message>
<message>
<source>Timing foot offset</source>
<translation>Desplazamiento del pie de la biela</translation>
</message>
<message>
<source>Timing link section</source>
<translation>Perfil de la biela de sincronismo</translation>
</message>
<message>
<source>Timing lug thickness</source>
<translation>Espesor de las orejetas de la biela</translation>
</message>
<message>
<source>Timing pin diameter</source>
<translation>Bulón de la biela</translation>
</message>
<message>
<source>Timing tail</source>
<translation>Cola de sincronismo</translation>
</message>
<message>
<source>Tip pin diameter</source>
<translation>Diámetro del bulón de punta</translation>
</message>
<message>
<source>Tipping lines</source>
<translation>Líneas de vuelco</translation>
</message>
<message>
<source>To which an indoor machine's floor may rise outdoors; 0 for not at all.</source>
<translation>Hasta la que puede subir en exteriores el piso de una máquina de interior; 0 si no puede.</translation>
</message>
<message>
<source>To which driving is limited while raised.</source>
<translation>A la que se limita la traslación con la plataforma elevada.</translation>
</message>
<message>
<source>Toe board height</source>
<translation>Altura del rodapié</translation>
</message>
<message>
<source>Toe board thickness</source>
<translation>Espesor del rodapié</translation>
</message>
<message>
<source>Toe gap</source>
<translation>Holgura para los pies</translation>
</message>
<message>
<source>Tool mass</source>
<translation>Masa de herramientas</translation>
</message>
<message>
<source>Top of the scale</source>
<translation>Tope de la escala</translation>
</message>
<message>
<source>Top pin</source>
<translation>Bulón superior</translation>
</message>
<message>
<source>Torque tube diameter</source>
<translation>Diámetro del tubo de torsión</translation>
</message>
<message>
<source>Track material</source>
<translation>Material de las guías</translation>
</message>
<message>
<source>Track section</source>
<translation>Perfil de las guías</translation>
</message>
<message>
<source>Transitions</source>
<translation>Transiciones</translation>
</message>
<message>
<source>Travel</source>
<translation>Desplazamiento</translation>
</message>
<message>
<source>Travel dynamic factor</source>
<translation>Coeficiente dinámico de traslación</translation>
</message>
<message>
<source>Travel share</source>
<translation>Fracción de traslación</translation>
</message>
<message>
<source>Tray width</source>
<translation>Anchura de los cajones</translation>
</message>
<message>
<source>Trip force limit</source>
<translation>Fuerza límite del marco de seguridad</translation>
</message>
<message>
<source>Trip response time</source>
<translation>Tiempo de respuesta del marco de seguridad</translation>
</message>
<message>
<source>Trip switch travel</source>
<translation>Carrera del interruptor del marco</translation>
</message>
<message>
<source>Trip travel</source>
<translation>Carrera del marco de seguridad</translation>
</message>
<message>
<source>Truck capacity</source>
<translation>Capacidad de la transpaleta</translation>
</message>
<message>
<source>Truck track</source>
<translation>Vía de la transpaleta</translation>
</message>
<message>
<source>Truck wheelbase</source>
<translation>Batalla de la transpaleta</translation>
</message>
<message>
<source>Trying changes…</source>
<translation>Probando cambios…</translation>
</message>
<message>
<source>Tubes and sheet are meshed with shells, and thick plates with solids.</source>
<translation>Los tubos y la chapa se mallan con láminas, y las placas gruesas con sólidos.</translation>
</message>
<message>
<source>Turns of a motor for one of its wheel.</source>
<translation>Vueltas de un motor por cada una de su rueda.</translation>
</message>
<message>
<source>Turret</source>
<translation>Torreta</translation>
</message>
<message>
<source>Turret base thickness</source>
<translation>Espesor de la base de la torreta</translation>
</message>
<message>
<source>Turret beam section</source>
<translation>Perfil de las vigas de la torreta</translation>
</message>
<message>
<source>Turret plate thickness</source>
<translation>Espesor de las placas de la torreta</translation>
</message>
<message>
<source>Turret setback</source>
<translation>Retraso de la torreta</translation>
</message>
<message>
<source>Turret weld throat</source>
<translation>Garganta de soldadura de la torreta</translation>
</message>
<message>
<source>Type</source>
<translation>Tipo</translation>
</message>
<message>
<source>Tyre adhesion</source>
<translation>Adherencia del neumático</translation>
</message>
<message>
<source>Tyre contact length</source>
<translation>Longitud de la huella del neumático</translation>
</message>
<message>
<source>Tyre give</source>
<translation>Deformación de los neumáticos</translation>
</message>
<message>
<source>Tyre tipping inset</source>
<translation>Retranqueo de la línea de vuelco en el neumático</translation>
</message>
<message>
<source>Tyre width</source>
<translation>Anchura del neumático</translation>
</message>
<message>
<source>Ultimate safety</source>
<translation>Seguridad a rotura</translation>
</message>
<message>
<source>Under the chassis, and the stowed pothole guards.</source>
<translation>Bajo el chasis y los protectores antibaches recogidos.</translation>
</message>
<message>
<source>Under the equipment bays, the ballast and raised outriggers.</source>
<translation>Bajo los cofres, el lastre y los estabilizadores recogidos.</translation>
</message>
<message>
<source>Under the fixed floor.</source>
<translation>Bajo el piso fijo.</translation>
</message>
<message>
<source>Under them when they are down.</source>
<translation>Bajo ellos cuando están bajados.</translation>
</message>
<message>
<source>Undo brings back the earlier design.</source>
<translation>Deshacer recupera el diseño anterior.</translation>
</message>
<message>
<source>Unless it is sized, everything else starts as in the preset. All can be changed later.</source>
<translation>Si no se dimensiona, lo demás parte del modelo predefinido. Todo se puede cambiar después.</translation>
</message>
<message>
<source>Up and over</source>
<translation>Altura de articulación</translation>
</message>
<message>
<source>Upper arm doubler end</source>
<translation>Final del refuerzo del brazo superior</translation>
</message>
<message>
<source>Upper arm doubler start</source>
<translation>Inicio del refuerzo del brazo superior</translation>
</message>
<message>
<source>Upper arm doubler thickness</source>
<translation>Espesor del refuerzo del brazo superior</translation>
</message>
<message>
<source>Upper arm lead</source>
<translation>Avance del brazo superior</translation>
</message>
<message>
<source>Upper arm pin diameter</source>
<translation>Bulón del brazo superior</translation>
</message>
<message>
<source>Upper arm rise</source>
<translation>Elevación del brazo superior</translation>
</message>
<message>
<source>Upper arm section</source>
<translation>Perfil del brazo superior</translation>
</message>
<message>
<source>Upper link length</source>
<translation>Longitud de las barras superiores</translation>
</message>
<message>
<source>Upper tie lead</source>
<translation>Avance del tirante superior</translation>
</message>
<message>
<source>Upper tie pin diameter</source>
<translation>Bulón del tirante superior</translation>
</message>
<message>
<source>Upper tie rise</source>
<translation>Elevación del tirante superior</translation>
</message>
<message>
<source>Upper tie section</source>
<translation>Perfil del tirante superior</translation>
</message>
<message>
<source>Use</source>
<translation>Uso</translation>
</message>
<message>
<source>Used when the supports are wheels.</source>
<translation>Se usa cuando los apoyos son ruedas.</translation>
</message>
<message>
<source>Utilisation</source>
<translation>Aprovechamiento</translation>
</message>
<message>
<source>Utilisation above</source>
<translation>Aprovechamiento mayor que</translation>
</message>
<message>
<source>Utilisation at most</source>
<translation>Aprovechamiento máximo</translation>
</message>
<message>
<source>Utilisation of each piece</source>
<translation>Aprovechamiento de cada elemento</translation>
</message>
<message>
<source>Value</source>
<translation>Valor</translation>
</message>
<message>
<source>Values</source>
<translation>Valores</translation>
</message>
<message>
<source>Values are a list, such as 1 t, 2 t, or a range. A sweep into the same folder resumes.</source>
<translation>Los valores son una lista, como 1 t, 2 t, o un intervalo. Un barrido en la misma carpeta se reanuda.</translation>
</message>
<message>
<source>Variants</source>
<translation>Variantes</translation>
</message>
<message>
<source>Vary</source>
<translation>Variar</translation>
</message>
<message>
<source>Von Mises stress</source>
<translation>Tensión de von Mises</translation>
</message>
<message>
<source>Wall of the bosses at which two stages meet.</source>
<translation>Pared de los cubos en los que se unen dos tijeras.</translation>
</message>
<message>
<source>Wall of the bushes welded through the arms.</source>
<translation>Pared de los casquillos soldados a través de los brazos.</translation>
</message>
<message>
<source>Wall of the sleeves round the long pins next to the cylinders' ends.</source>
<translation>Pared de los manguitos de los bulones largos, junto a los extremos de los cilindros.</translation>
</message>
<message>
<source>Wear pad friction</source>
<translation>Rozamiento de los patines</translation>
</message>
<message>
<source>Wear pad length</source>
<translation>Longitud de los patines</translation>
</message>
<message>
<source>Wear pad modulus</source>
<translation>Módulo de los patines</translation>
</message>
<message>
<source>Wear pad strength</source>
<translation>Resistencia de los patines</translation>
</message>
<message>
<source>Wear pad width</source>
<translation>Anchura de los patines</translation>
</message>
<message>
<source>Weight factor</source>
<translation>Coeficiente del peso</translation>
</message>
<message>
<source>Weight factor a</source>
<translation>Coeficiente del peso A</translation>
</message>
<message>
<source>Weight factor b</source>
<translation>Coeficiente del peso B</translation>
</message>
<message>
<source>Weld</source>
<translation>Soldadura</translation>
</message>
<message>
<source>Weld factor</source>
<translation>Coeficiente de soldadura</translation>
</message>
<message>
<source>Weld method</source>
<translation>Método para soldaduras</translation>
</message>
<message>
<source>Weld throat</source>
<translation>Garganta de soldadura</translation>
</message>
<message>
<source>Weld type</source>
<translation>Tipo de soldadura</translation>
</message>
<message>
<source>Welds a gusset into the corner at the clicked edge, or between two faces.</source>
<translation>Suelda una cartela en el rincón de la arista señalada, o entre dos caras.</translation>
</message>
<message>
<source>Welds a plate flat onto the clicked face.</source>
<translation>Suelda una chapa de plano sobre la cara señalada.</translation>
</message>
<message>
<source>Welds the selected solid to a body, or puts it in the place of a piece or a part.</source>
<translation>Suelda el sólido seleccionado a un cuerpo, o lo pone en lugar de una pieza o de un conjunto.</translation>
</message>
<message>
<source>Welds two pieces that touch. Click a face of each.</source>
<translation>Suelda dos piezas que se tocan. Señale una cara de cada una.</translation>
</message>
<message>
<source>What holds the barrel.</source>
<translation>Qué sujeta la camisa.</translation>
</message>
<message>
<source>What holds the rod.</source>
<translation>Qué sujeta el vástago.</translation>
</message>
<message>
<source>What it needs for that torque.</source>
<translation>La que necesita para ese par.</translation>
</message>
<message>
<source>What may be on the part of the deck that stands out. It is part of the rated load.</source>
<translation>Lo que puede haber sobre la parte de la extensión que sobresale. Forma parte de la carga nominal.</translation>
</message>
<message>
<source>What one foot or wheel may carry.</source>
<translation>Lo que puede soportar un pie o una rueda.</translation>
</message>
<message>
<source>What one jack may carry.</source>
<translation>Lo que puede soportar un gato.</translation>
</message>
<message>
<source>What one wheel may carry.</source>
<translation>Lo que puede soportar una rueda.</translation>
</message>
<message>
<source>What the base stands on.</source>
<translation>Sobre qué se apoya la base.</translation>
</message>
<message>
<source>What the colours on the machine show.</source>
<translation>Qué muestran los colores de la máquina.</translation>
</message>
<message>
<source>What the floor may carry at a pad, and its anchors.</source>
<translation>Lo que pueden soportar el suelo bajo una placa y sus anclajes.</translation>
</message>
<message>
<source>What the ground can bear under an outrigger's pad.</source>
<translation>Lo que soporta el terreno bajo el plato de un estabilizador.</translation>
</message>
<message>
<source>What the harness anchors are for.</source>
<translation>Para qué sirven los anclajes de arnés.</translation>
</message>
<message>
<source>What the pump and the valves may bear.</source>
<translation>Lo que soportan la bomba y las válvulas.</translation>
</message>
<message>
<source>What the rotary actuator may carry along its axis.</source>
<translation>Lo que puede soportar el actuador rotativo según su eje.</translation>
</message>
<message>
<source>What they and their holding valves may bear.</source>
<translation>Lo que pueden soportar ellos y sus válvulas de retención.</translation>
</message>
<message>
<source>What turns the driven wheels.</source>
<translation>Lo que mueve las ruedas motrices.</translation>
</message>
<message>
<source>Wheel bearing rating</source>
<translation>Capacidad del rodamiento de rueda</translation>
</message>
<message>
<source>Wheel bearing static rating</source>
<translation>Capacidad estática del rodamiento de rueda</translation>
</message>
<message>
<source>Wheel diameter</source>
<translation>Diámetro de rueda</translation>
</message>
<message>
<source>Wheel plate thickness</source>
<translation>Espesor de las chapas de rueda</translation>
</message>
<message>
<source>Wheel rating</source>
<translation>Capacidad de rueda</translation>
</message>
<message>
<source>Wheel track</source>
<translation>Ancho de vía</translation>
</message>
<message>
<source>Wheelbase</source>
<translation>Distancia entre ejes</translation>
</message>
<message>
<source>Wheels</source>
<translation>Ruedas</translation>
</message>
<message>
<source>Whether it may drive raised, or only stowed.</source>
<translation>Si puede circular elevada, o solo replegada.</translation>
</message>
<message>
<source>Whether pins must last for the duty's cycles, or for ever.</source>
<translation>Si los bulones deben durar los ciclos de servicio o tener vida ilimitada.</translation>
</message>
<message>
<source>Whether the other copies of the part get it too.</source>
<translation>Si las demás copias del conjunto lo llevan también.</translation>
</message>
<message>
<source>Width at most</source>
<translation>Anchura máxima</translation>
</message>
<message>
<source>Wind speed</source>
<translation>Velocidad del viento</translation>
</message>
<message>
<source>Wind stability factor</source>
<translation>Coeficiente de estabilidad del viento</translation>
</message>
<message>
<source>With the deck in.</source>
<translation>Con la extensión recogida.</translation>
</message>
<message>
<source>With the rated load</source>
<translation>Con la carga nominal</translation>
</message>
<message>
<source>Without the steps; 0 takes 170 mm more than the platform.</source>
<translation>Sin los peldaños; 0 toma 170 mm más que la plataforma.</translation>
</message>
<message>
<source>Without them it is many times quicker, but a design may still fail them.</source>
<translation>Sin ellas es mucho más rápido, pero un diseño aún podría incumplirlas.</translation>
</message>
<message>
<source>Working out the timers…</source>
<translation>Calculando los temporizadores…</translation>
</message>
<message>
<source>Working range</source>
<translation>Campo de trabajo</translation>
</message>
<message>
<source>Worm diameter</source>
<translation>Diámetro del sinfín</translation>
</message>
<message>
<source>Worm friction</source>
<translation>Rozamiento del sinfín</translation>
</message>
<message>
<source>Worm least friction</source>
<translation>Rozamiento mínimo del sinfín</translation>
</message>
<message>
<source>Worm module</source>
<translation>Módulo del sinfín</translation>
</message>
<message>
<source>Worm pressure angle</source>
<translation>Ángulo de presión del sinfín</translation>
</message>
<message>
<source>Worm starts</source>
<translation>Entradas del sinfín</translation>
</message>
<message>
<source>Worm wheel shift</source>
<translation>Desplazamiento de la corona del sinfín</translation>
</message>
<message>
<source>Worm wheel stress</source>
<translation>Tensión de la corona del sinfín</translation>
</message>
<message>
<source>Worm wheel teeth</source>
<translation>Dientes de la corona del sinfín</translation>
</message>
<message>
<source>Worst of all</source>
<translation>La peor de todas</translation>
</message>
<message>
<source>Write report</source>
<translation>Escribir informe</translation>
</message>
<message>
<source>Write report…</source>
<translation>Escribir informe…</translation>
</message>
<message>
<source>Writes one part, position and combination as a stand-alone .inp file.</source>
<translation>Escribe una pieza, posición y combinación como archivo .inp autónomo.</translation>
</message>
<message>
<source>Writes the bill of materials as CSV, or with the costs as XLSX or HTML.</source>
<translation>Escribe la lista de materiales como CSV, o con los costes como XLSX o HTML.</translation>
</message>
<message>
<source>Writes the calculation report of the last run, which must not be stale.</source>
<translation>Escribe la memoria de cálculo del último análisis, que no debe estar obsoleto.</translation>
</message>
<message>
<source>Writes the drawings into a folder, as PDF and DXF.</source>
<translation>Escribe los planos en una carpeta, en PDF y DXF.</translation>
</message>
<message>
<source>Writes the machine's solids in their present pose.</source>
<translation>Escribe los sólidos de la máquina en su posición actual.</translation>
</message>
<message>
<source>Writes the parameters as a commented text file, which the command line reads too.</source>
<translation>Escribe los parámetros como archivo de texto comentado, que también lee la línea de órdenes.</translation>
</message>
<message>
<source>Writing the bill of materials</source>
<translation>Escribiendo la lista de materiales</translation>
</message>
<message>
<source>Writing the deck</source>
<translation>Escribiendo el archivo de entrada</translation>
</message>
<message>
<source>Writing the report</source>
<translation>Escribiendo el informe</translation>
</message>
<message>
<source>Wrote {path}</source>
<translation>Escrito {path}</translation>
</message>
<message>
<source>X</source>
<translation>X</translation>
</message>
<message>
<source>Y</source>
<translation>Y</translation>
</message>
<message>
<source>Yield safety</source>
<translation>Seguridad a fluencia</translation>
</message>
<message>
<source>You get a first guess at once, which is then improved in the background.</source>
<translation>Obtiene al momento una primera estimación, que luego se mejora en segundo plano.</translation>
</message>
<message>
<source>You have added to {pages}, so the earlier drawings are kept in a folder of their own.</source>
<translation>Usted ha hecho añadidos en {pages}, así que los planos anteriores se conservan en una carpeta aparte.</translation>
</message>
<message>
<source>Your own plates, holes, welds, masses and solids, such as vent: hole; body base; piece rail; face +y; x 500.</source>
<translation>Sus propias chapas, agujeros, soldaduras, masas y sólidos, como vent: hole; body base; piece rail; face +y; x 500.</translation>
</message>
<message>
<source>at the outdoor height</source>
<translation>a la altura de exteriores</translation>
</message>
<message>
<source>at the top</source>
<translation>arriba del todo</translation>
</message>
<message>
<source>blocked</source>
<translation>bloqueados</translation>
</message>
<message>
<source>checking the frame…</source>
<translation>comprobando la estructura…</translation>
</message>
<message>
<source>down</source>
<translation>abajo</translation>
</message>
<message>
<source>fail</source>
<translation>falla</translation>
</message>
<message>
<source>frame</source>
<translation>estructura</translation>
</message>
<message>
<source>frame NOT CHECKED</source>
<translation>estructura SIN COMPROBAR</translation>
</message>
<message>
<source>frame only: {verdict}</source>
<translation>solo estructura: {verdict}</translation>
</message>
<message>
<source>free to swing down</source>
<translation>libres para bajar</translation>
</message>
<message>
<source>in line</source>
<translation>alineada</translation>
</message>
<message>
<source>indoors</source>
<translation>interiores</translation>
</message>
<message>
<source>level</source>
<translation>nivelado</translation>
</message>
<message>
<source>levelled</source>
<translation>nivelados</translation>
</message>
<message>
<source>low</source>
<translation>baja</translation>
</message>
<message>
<source>max</source>
<translation>máx</translation>
</message>
<message>
<source>min</source>
<translation>mín</translation>
</message>
<message>
<source>name: value</source>
<translation>nombre: valor</translation>
</message>
<message>
<source>not analysed yet</source>
<translation>aún sin analizar</translation>
</message>
<message>
<source>not checked</source>
<translation>sin comprobar</translation>
</message>
<message>
<source>on the {body}</source>
<translation>sobre {body}</translation>
</message>
<message>
<source>outdoors</source>
<translation>exteriores</translation>
</message>
<message>
<source>over {value}</source>
<translation>más de {value}</translation>
</message>
<message>
<source>part levelled</source>
<translation>a medio nivelar</translation>
</message>
<message>
<source>part way</source>
<translation>a medio camino</translation>
</message>
<message>
<source>pass</source>
<translation>cumple</translation>
</message>
<message>
<source>results STALE</source>
<translation>resultados OBSOLETOS</translation>
</message>
<message>
<source>seated</source>
<translation>apoyados</translation>
</message>
<message>
<source>stale</source>
<translation>obsoleto</translation>
</message>
<message>
<source>tilted</source>
<translation>inclinado</translation>
</message>
<message>
<source>too great</source>
<translation>excesiva</translation>
</message>
<message>
<source>turned</source>
<translation>girada</translation>
</message>
<message>
<source>up</source>
<translation>recogidos</translation>
</message>
<message>
<source>within the rating</source>
<translation>dentro de la nominal</translation>
</message>
<message>
<source>{height} up, {distance} OUTSIDE the lines</source>
<translation>A {height} de altura, {distance} FUERA de las líneas</translation>
</message>
<message>
<source>{height} up, {distance} inside the lines</source>
<translation>A {height} de altura, {distance} dentro de las líneas</translation>
</message>
<message>
<source>{page} is out of date, so the PDF lacks what you have added to it.</source>
<translation>{page} está desactualizada, así que al PDF le falta lo que le ha añadido.</translation>
</message>
<message>
<source>{rule_set} (modified)</source>
<translation>{rule_set} (modificado)</translation>
</message>
<message>
<source>{rule} = {value} (was {was})</source>
<translation>{rule} = {value} (era {was})</translation>
</message>
<message>
<source>{status}: demand {demand}, capacity {capacity}, utilisation {utilisation}</source>
<translation>{status}: solicitación {demand}, capacidad {capacity}, aprovechamiento {utilisation}</translation>
</message>
<message>
<source>{verdict}, with modified rules</source>
<translation>{verdict}, con reglas modificadas</translation>
</message>
</context>
</TS>
